// The names of the Latin glyphs, and the encodings made of them (ISO 32000-1, annex D).
import { decodeAs } from "../../data/decode.ts";

/** CFF's standard strings 1 to 228 (Adobe Technical Note 5176, appendix A), and then the euro, which came later. */
export const LATIN_NAMES: readonly string[] =
  `space exclam quotedbl numbersign dollar percent ampersand quoteright parenleft parenright asterisk plus comma hyphen
  period slash zero one two three four five six seven eight nine colon semicolon less equal greater question at A B C D
  E F G H I J K L M N O P Q R S T U V W X Y Z bracketleft backslash bracketright asciicircum underscore quoteleft a b c
  d e f g h i j k l m n o p q r s t u v w x y z braceleft bar braceright asciitilde exclamdown cent sterling fraction
  yen florin section currency quotesingle quotedblleft guillemotleft guilsinglleft guilsinglright fi fl endash dagger
  daggerdbl periodcentered paragraph bullet quotesinglbase quotedblbase quotedblright guillemotright ellipsis
  perthousand questiondown grave acute circumflex tilde macron breve dotaccent dieresis ring cedilla hungarumlaut ogonek
  caron emdash AE ordfeminine Lslash Oslash OE ordmasculine ae dotlessi lslash oslash oe germandbls onesuperior
  logicalnot mu trademark Eth onehalf plusminus Thorn onequarter divide brokenbar degree thorn threequarters twosuperior
  registered minus eth multiply threesuperior copyright Aacute Acircumflex Adieresis Agrave Aring Atilde Ccedilla Eacute
  Ecircumflex Edieresis Egrave Iacute Icircumflex Idieresis Igrave Ntilde Oacute Ocircumflex Odieresis Ograve Otilde
  Scaron Uacute Ucircumflex Udieresis Ugrave Yacute Ydieresis Zcaron aacute acircumflex adieresis agrave aring atilde
  ccedilla eacute ecircumflex edieresis egrave iacute icircumflex idieresis igrave ntilde oacute ocircumflex odieresis
  ograve otilde scaron uacute ucircumflex udieresis ugrave yacute ydieresis zcaron Euro`.split(/\s+/);

/** The character of each of those names. */
const LATIN_CHARACTERS =
  ' !"#$%&’()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_‘abcdefghijklmnopqrstuvwxyz{|}~' +
  "¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ–†‡·¶•‚„”»…‰¿`´ˆ˜¯˘˙¨˚¸˝˛ˇ—ÆªŁØŒºæıłøœß¹¬µ™Ð½±Þ¼÷¦°þ¾²®−ð×³©" +
  "ÁÂÄÀÅÃÇÉÊËÈÍÎÏÌÑÓÔÖÒÕŠÚÛÜÙÝŸŽáâäàåãçéêëèíîïìñóôöòõšúûüùýÿž€";

/** The first and last codes of the runs that StandardEncoding gives to the names, in their order. */
// biome-ignore format: a table
const STANDARD_RUNS = [
  [32, 126], [161, 175], [177, 180], [182, 189], [191, 191], [193, 200], [202, 203], [205, 208], [225, 225],
  [227, 227], [232, 235], [241, 241], [245, 245], [248, 251],
];

export function standardName(code: number): string | undefined {
  let index = 0;
  for (const [first, last] of STANDARD_RUNS) {
    if (code >= first && code <= last) return LATIN_NAMES[index + code - first];
    index += last - first + 1;
  }
  return undefined;
}

export function winAnsiName(code: number): string | undefined {
  return nameOf(decodeAs(Uint8Array.of(code), "windows-1252"));
}

export function macRomanName(code: number): string | undefined {
  return nameOf(decodeAs(Uint8Array.of(code), "macintosh"));
}

function nameOf(char: string): string | undefined {
  return LATIN_NAMES[LATIN_CHARACTERS.indexOf(char.replace("\u00a0", " ").replace("\u00ad", "-"))];
}

export function codePointOfName(name: string): number | undefined {
  const spelt = /^uni([\dA-F]{4})$/.exec(name);
  return spelt ? Number.parseInt(spelt[1], 16) : LATIN_CHARACTERS.codePointAt(LATIN_NAMES.indexOf(name));
}

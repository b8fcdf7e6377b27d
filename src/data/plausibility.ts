// How much a word looks like something that people write. Detectors that count letter groups need whole sentences, but
// a data file may have no more than a few names outside ASCII.

/** What a language costs before any of its letters, and its letters outside ASCII, the commonest first. */
const LANGUAGES: Readonly<Record<string, readonly [cost: number, letters: string]>> = {
  german: [0, "üäößé"],
  french: [0, "éèàêçôîâûùëïœüÿ"],
  spanish: [0, "óíáéñúü"],
  portuguese: [0, "ãçáéíóêõúâôà"],
  italian: [1, "àèòùìé"],
  catalan: [2, "àóéèíòçúïü"],
  dutch: [2, "ëéïèöü"],
  swedish: [0, "äöåéü"],
  danish: [0, "øåæé"],
  finnish: [1, "äöåšž"],
  estonian: [2, "äõüöšž"],
  icelandic: [4, "íðáóþöæúéý"],
  polish: [0, "łęążóśćńź"],
  czech: [0, "íáěéřýčžšůúňťďó"],
  slovak: [1, "áíýčéžšúťľňôäďóĺŕ"],
  hungarian: [0, "éáöóőíüúű"],
  croatian: [0, "čšžćđ"],
  romanian: [0, "ăţşîâ"],
  turkish: [0, "ıüşçğöİâîû"],
  lithuanian: [1, "ėšųįžūąčę"],
  latvian: [1, "āīēšūņļžķģč"],
  russian: [0, "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"],
  ukrainian: [1, "оаниівтерскдлумпязьбгчхйцїжюшєщфґ"],
  serbian: [2, "аиоенрстјувдкмлпзгбшчћцжњхљфђџ"],
  greek: [0, "αοιετνρσκπμυηλςίάέόδγωήύχθφώβξζψϊΐϋ"],
  hebrew: [0, "יוהלארתבמנשעםדקחפסכגןטצזךףץ"],
  arabic: [0, "اليمونرتبةدعسهفكقأحجشطصىخإزضثذغئءظؤآیکپچگژ"],
  thai: [1, "านรอกเงมย่ัวล้ดิทสตีะบปคหแพขจใไชุโืำูศ็ถ์ผึซธณษญภฐฟฉฝฮฤๆฯฎฏฑฒฆฬ๊๋ฌ"],
};

/** All costs are in bits, roughly. */
const IMPOSSIBLE = 30;
const FOREIGN_LETTER = 13;
const COMMON_SIGNS = "€£§°©®™«»„“”‘’–—…•×½²³µ\xa0¿¡ºª´·№،؟";
const COMMON_SIGN = 5;
const RARE_SIGN = 12;

/** Sequences that a wrong code page brings about, and what each costs. */
const ODDITIES: readonly (readonly [RegExp, number])[] = [
  [/(?<=[^\0-\x7f])(?<=\p{Ll})\p{Lu}|(?<=\p{Ll})(?![A-Z])\p{Lu}/gu, 9],
  [/\p{Lu}(?![A-Z])\p{Lu}(?!ß)\p{Ll}|(?![A-Z])\p{Lu}{2}(?!ß)\p{Ll}|\p{Lu}{2}(?![a-zß])\p{Ll}/gu, 5],
  [/(?<=\p{sc=Latin})(?![\p{sc=Latin}µ])\p{L}|(?![\p{sc=Latin}µ])\p{L}(?=\p{sc=Latin})/gu, 8],
  [/(?<=\p{L})[^\p{L}\p{M}\0-\x7f’´–—…·\xa0\xad\u3000-\u30ff\uff00-\uffef]+(?=\p{L})/gu, 9],
  [
    /[£¥¢¤©®™§¹²³¼½¾±÷¶ºª×](?=\p{L})|^[…”—–]\p{Ll}|^[b-z][—–]\p{Ll}|\p{L}[{}^|~\\]\P{ASCII}|(?<=\p{L})[£¥¢¤§¿¡¼½¾±÷¶„‚]/gu,
    7,
  ],
  [/(?<=[\x80-¿×÷]{2})[\x80-\x9f¡-¿×÷]/g, 9],
  [/(?<=[À-ÖØ-öø-ž]{2})[À-ÖØ-öø-ž]/g, 3],
  [
    /(?<=[a-z])[ìù](?=[a-z])|[èìòù][aeiouyáéíý]|õ(?![aehiljnprstu])|œ(?![uild])|(?<![aeiou])ï|ê[dgjk]|î(?![tlnmc])|â$|ă[aeo]|[aeio]ė|ő[au]|ã(?![oes]|$)|[ñç](?![aeiouáéíóúãõâô])|[aeiouy]æ/gi,
    5,
  ],
  [
    /(?<![aeiouyáéíóúýěůąęăâîıöür])[čćňńďťđğşţšž](?![aeiouyáéíóúýěůąęăâîıöülkt])|(?<![aeiouyáéíýěů])ř(?![aeiouyáéíýěů])|^[ğðňńąęůěýйьъыς]|[ŕĺþ]$/gi,
    5,
  ],
  [/[ςךםןףץة](?=\p{L})|(?<=\p{L})[σכמנפצ](?!\p{L})|[аеиоуыэюя][ьъы]|[бвгджзклмнпрстфхцчшщ]й/gu, 8],
];

/** The languages that a code page is made for. */
export type Alphabets = readonly { readonly cost: number; readonly letters: ReadonlyMap<string, number> }[];

/** Those of which `repertoire` lacks only a letter or two. */
export function alphabetsIn(repertoire: string): Alphabets {
  return Object.values(LANGUAGES)
    .filter(
      ([, letters]) => [...letters].filter((letter) => !repertoire.includes(letter)).length < 2 + letters.length / 8,
    )
    .map(([cost, letters]) => ({
      cost,
      letters: new Map([...letters].map((letter, rank) => [letter, 3 + Math.log2(1 + rank / 3)])),
    }));
}

/** `costs` has the characters of a script that is too large for a list of letters. */
export function costOfWord(word: string, alphabets: Alphabets, costs?: ReadonlyMap<string, number>): number {
  let total = 0;
  const letters: string[] = [];
  for (const char of word.replace(/[\0-\x7f]/g, "")) {
    const known = costs?.get(char) ?? (COMMON_SIGNS.includes(char) ? COMMON_SIGN : undefined);
    if (known !== undefined) total += known;
    else if (/[\p{Cc}\p{Co}\p{Cn}\ufffd]/u.test(char)) total += IMPOSSIBLE;
    else if (costs) total += 1.5 * RARE_SIGN;
    else if (/[\p{L}\p{M}]/u.test(char)) letters.push(char);
    else total += RARE_SIGN;
  }
  for (const [pattern, cost] of ODDITIES) total += cost * (word.match(pattern)?.length ?? 0);
  return letters.length === 0 ? total : total + costOfLetters(letters, alphabets);
}

/** A list of customers has many languages, but each word has one. */
function costOfLetters(letters: readonly string[], alphabets: Alphabets): number {
  const small = letters.map((letter) => (letter === "İ" ? letter : letter.toLowerCase()));
  const capitals = letters.filter((letter, index) => letter !== small[index]).length;
  const costs = alphabets.map(({ cost, letters }) =>
    small.reduce((sum, letter) => sum + (letters.get(letter) ?? FOREIGN_LETTER), cost),
  );
  return Math.min(FOREIGN_LETTER * letters.length, ...costs) + capitals / 2;
}

import { BagError } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";

const NAMES = `Ancient Greek=grc,Armenian=hy,Bahasa Indonesia=id,Basque=eu,Bulgarian=bg,Catalan=ca,Chinese=zh,Croatian=hr,Czech=cs,
Danish=da,Dutch=nl,English=en-GB,English (Great Britain)=en-GB,English (USA)=en-US,Esperanto=eo,Estonian=et,Finnish=fi,French=fr,
Galician=gl,German=de,Greek=el,Gujarati=gu,Hindi=hi,Hungarian=hu,Icelandic=is,Irish=ga,Italian=it,Kannada=kn,Kurmanji=ku,
Latvian=lv,Lithuanian=lt,Malayalam=ml,Norwegian Bokmål=nb,Norwegian Nynorsk=nn,Other=und,Polish=pl,Portuguese=pt,Romanian=ro,
Russian=ru,Sanskrit=sa,Serbian=sr-Latn,Serbian (cyrillic)=sr,Slovak=sk,Slovenian=sl,Spanish=es,Swedish=sv,Turkish=tr,
Ukrainian=uk,Welsh=cy,--=und,en=en-GB,sr=sr-Latn,sc=sr`;

const TAGS = new Map(NAMES.split(/,\n?/).map((entry) => entry.split("=") as [string, string]));

/** The BCP 47 tag for a language's name or code. */
export function languageTag(name: string): string;
export function languageTag(name: string | undefined): string | undefined;
export function languageTag(name: string | undefined): string | undefined {
  if (name === undefined) return undefined;
  const tag =
    TAGS.get(name) ?? (/^[a-z]{2,3}(?:[-_][a-z\d]{2,8})*$/i.test(name) ? name.replaceAll("_", "-") : undefined);
  if (tag) return tag;
  throw new BagError("script", `Unknown language "${name}"`, { hint: suggestName(name, TAGS.keys()) });
}

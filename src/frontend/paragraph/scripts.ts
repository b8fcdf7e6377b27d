// The Unicode script of each stretch of text (UAX #24), as the ISO 15924 tag that HarfBuzz takes.

/** The commonest first. Scripts that are not here are left for HarfBuzz to guess, word by word. */
const SCRIPTS =
  `Latn Cyrl Grek Hani Hira Kana Hang Arab Hebr Deva Thai Beng Taml Telu Gujr Guru Knda Mlym Orya Sinh Laoo
  Khmr Mymr Tibt Armn Geor Ethi Syrc Thaa Nkoo Mong Bopo Cher Cans Tfng Yiii Adlm Bali Java Sund Olck Mtei`.split(
    /\s+/,
  );

const SHARED = "Zyyy";
const UNLISTED = "Zzzz";

const known = new Map<number, string>();
/** Each takes a third of a millisecond to make, and most texts need the first alone. */
const matchers: Record<string, RegExp> = {};

function matcherOf(script: string): RegExp {
  matchers[script] ??= new RegExp(`\\p{Script=${script}}`, "u");
  return matchers[script];
}

function scriptOf(codePoint: number): string {
  if (codePoint < 0x80) return (codePoint | 0x20) >= 0x61 && (codePoint | 0x20) <= 0x7a ? "Latn" : SHARED;
  let script = known.get(codePoint);
  if (script) return script;
  const char = String.fromCodePoint(codePoint);
  const isShared = /[\p{Script=Common}\p{Script=Inherited}\p{Co}]/u.test(char);
  script = isShared ? SHARED : (SCRIPTS.find((tag) => matcherOf(tag).test(char)) ?? UNLISTED);
  // OpenType has one script for both kinds of kana.
  if (script === "Hira") script = "Kana";
  if (known.size < 0x10000) known.set(codePoint, script);
  return script;
}

export interface ScriptRun {
  end: number;
  script: string | undefined;
}

const BRACKETS = "()[]{}（）「」『』【】《》〈〉";

/** What is left of a text must be this long to be worth another pattern. */
const LONG_TEXT = 40;
/** Spaces, digits and the usual punctuation, without brackets. */
const NEUTRAL = " -'*-@\u00a0«»\u2010-\u2027";
const skippers = new Map<string, RegExp>();

/** Goes past the characters that leave a run of this script as it is. */
function skipScript(text: string, at: number, script: string | undefined): number {
  if (script === undefined || script === SHARED || script === UNLISTED) return at;
  const skipper = skippers.get(script) ?? new RegExp(`[\\p{Script=${script}}${NEUTRAL}]{0,1000}`, "uy");
  skippers.set(script, skipper);
  skipper.lastIndex = at;
  skipper.test(text);
  return skipper.lastIndex;
}

/** Punctuation, digits and marks join the script before them, and a closing bracket that of its opening one. */
export function scriptRuns(text: string): ScriptRun[] {
  const runs: ScriptRun[] = [{ end: 0, script: SHARED }];
  const open: { bracket: number; script: string | undefined }[] = [];
  let run = runs[0];
  for (let at = 0; at < text.length; ) {
    const codePoint = text.codePointAt(at) ?? 0;
    let script: string | undefined = scriptOf(codePoint);
    const bracket = script === SHARED ? BRACKETS.indexOf(text[at]) : -1;
    if (bracket >= 0 && bracket % 2 === 0) open.push({ bracket, script: run.script });
    else if (bracket > 0 && open.at(-1)?.bracket === bracket - 1) script = open.pop()?.script;
    if (run.script === SHARED) run.script = script;
    else if (script !== SHARED && script !== run.script) {
      run = { end: at, script };
      runs.push(run);
    }
    at += codePoint > 0xffff ? 2 : 1;
    if (script === run.script && text.length - at > LONG_TEXT) at = skipScript(text, at, script);
    run.end = at;
  }
  return runs.map(({ end, script }) => ({
    end,
    script: script === UNLISTED ? undefined : script === SHARED ? "Latn" : script,
  }));
}

// Makes text safe to put into Markdown. It also runs inside QuickJS, so it needs nothing from Node.

/**
 * What could start markup anywhere; what could at the start of a line or beside the text around it; and what makes
 * dashes, dots, list numbers, links, emoji and captions.
 */
const SIGNIFICANT =
  /[\\`*_[\]<>&|~^{}()"'@#$\n\r\t]|^[\s!+=:.-]|[\s!-]$|-(?=-)|(?<=-)-|\.(?=\.)|(?<=^\d{1,9})\.(?!\d)|(?<=www)\.|:(?=\/\/|[\w+-]+:)|(?<=^Table):/gi;

const asEntity = (char: string): string => `&#${char.charCodeAt(0)};`;

/** Character references mean the same in Markdown, in its links and in HTML. */
export function escapeWithEntities(text: string): string {
  return text.replace(SIGNIFICANT, asEntity);
}

/**
 * Easier to read, but not for use within HTML; should a script's own markup lead there, it still makes no tag.
 * A doubled backslash would hide a table's "|" that follows it, and brackets after backslashes may be TeX.
 */
export function escapeWithBackslashes(text: string): string {
  return text.replace(SIGNIFICANT, (char) => (/[\s\\`<>&()[\]]/.test(char) ? asEntity(char) : `\\${char}`));
}

/** What stands for a value without text. Nothing at all would leave "****" behind. */
export function emptyValue(before: string, next: string): string {
  return /[*_~]/.test(next) && before.endsWith(next) ? "<!---->" : "";
}

/** In a link's destination and in an attribute without quotes, a space would end the value. */
export function keepTogether(escaped: string, before: string): string {
  return /(?:\]\(|\]: *|=)[^\s"')]*$/.test(before.slice(-200)) ? escaped.replaceAll(" ", asEntity(" ")) : escaped;
}

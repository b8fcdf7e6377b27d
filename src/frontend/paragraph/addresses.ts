// E-mail addresses, URLs, paths and names in code. A hyphen inside one would be taken for part of it.

/** The dot is that of a domain or a file name, and not that of "e.g." or of an ellipsis. */
const SIGN = /[@/\\_=]|::|(?<!\.)\.(?=[a-zA-Z0-9\u00c0-\u1fff]{2})/g;
/** Spaces, long dashes, inline boxes, and the letters of scripts that are written without spaces. */
const BOUNDARY = /[\s\u2013\u2014\u2026\u2e80-\uffff]/;

/** In order, and apart from each other. */
export function findAddresses(text: string): { start: number; end: number }[] {
  const found: { start: number; end: number }[] = [];
  SIGN.lastIndex = 0;
  for (let match = SIGN.exec(text); match; match = SIGN.exec(text)) {
    let [start, end] = [match.index, match.index + 1];
    while (start > 0 && !BOUNDARY.test(text[start - 1])) start--;
    while (end < text.length && !BOUNDARY.test(text[end])) end++;
    found.push({ start, end });
    SIGN.lastIndex = end;
  }
  return found;
}

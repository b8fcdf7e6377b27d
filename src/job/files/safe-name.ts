// Makes a file name of other people's text: one that is the same, and safe, on every system.

// https://learn.microsoft.com/windows/win32/fileio/naming-a-file. "~1" could be the short name of another file.
const UNSAFE = /[<>:"/\\|?*\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]|~(?=\d)/gu;
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;
/** Dots at the start hide a file or lead upwards, and Windows drops dots and spaces at the end. */
const LOOSE_ENDS = /^\.+|[. ]+$/g;

export function safeCharacters(text: string): string {
  return text.replace(UNSAFE, "_");
}

/** For a whole name, whose characters are safe. */
export function safeEnds(name: string): string {
  const tidy = name.replace(LOOSE_ENDS, (ends) => "_".repeat(ends.length));
  return DEVICE.test(tidy) ? `_${tidy}` : tidy;
}

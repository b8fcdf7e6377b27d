import { MAX_RECORD_LENGTH, recordTooLong } from "./record.ts";

/** The lines of a text that comes in pieces, with any line endings. */
export class LineReader {
  /** The number of the last line that was read. */
  line = 0;
  /** About how many characters lie before the next. */
  offset = 0;
  /** With their endings. The next line comes last. */
  private ahead: string[] = [];
  private unfinished = "";
  private endedInReturn = false;

  constructor(
    private readonly pieces: AsyncIterator<string>,
    private readonly file: string,
  ) {}

  /** The next line, with its ending. */
  async next(): Promise<string | undefined> {
    while (this.ahead.length === 0 && (await this.fill()));
    const text = this.ahead.pop();
    if (text === undefined) return undefined;
    this.line++;
    this.offset += text.length;
    return text;
  }

  /** Takes back the lines that were read last. */
  unread(lines: readonly string[]): void {
    for (const text of lines.toReversed()) {
      this.ahead.push(text);
      this.line--;
      this.offset -= text.length;
    }
  }

  private async fill(): Promise<boolean> {
    const { done, value } = await this.pieces.next();
    if (done) {
      if (this.unfinished !== "") this.ahead = [this.unfinished];
      this.unfinished = "";
      return false;
    }
    if (value === "") return true;
    const isSplitEnding = this.endedInReturn;
    this.endedInReturn = value.endsWith("\r");
    // A return at the very end waits, since a line feed may follow.
    const lines = `${isSplitEnding ? "\r" : ""}${value}`.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [""];
    lines[0] = (isSplitEnding ? this.unfinished.slice(0, -1) : this.unfinished) + lines[0];
    if (lines[0].length > MAX_RECORD_LENGTH) throw recordTooLong(this.file, this.line + 1);
    this.unfinished = value.endsWith("\n") ? "" : (lines.pop() ?? "");
    this.ahead = lines.reverse();
    return true;
  }
}

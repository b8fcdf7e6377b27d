import { MAX_RECORD_LENGTH, recordTooLong } from "./record.ts";

/** The lines of a text that comes in pieces, with any line endings. */
export class LineReader {
  /** The number of the last line that was read. */
  line = 0;
  /** About how many characters lie before the next. */
  offset = 0;
  /** The next line comes last. */
  private ahead: string[] = [];
  private unfinished = "";
  private endedInReturn = false;

  constructor(
    private readonly pieces: AsyncIterator<string>,
    private readonly file: string,
  ) {}

  async next(): Promise<string | undefined> {
    while (this.ahead.length === 0 && (await this.fill()));
    const text = this.ahead.pop();
    if (text === undefined) return undefined;
    this.line++;
    this.offset += text.length + 1;
    return text;
  }

  /** Takes back the lines that were read last. */
  unread(lines: readonly string[]): void {
    for (const text of lines.toReversed()) {
      this.ahead.push(text);
      this.line--;
      this.offset -= text.length + 1;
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
    const lines = (this.endedInReturn ? value.replace(/^\n/, "") : value).split(/\r\n?|\n/);
    this.endedInReturn = value.endsWith("\r");
    lines[0] = this.unfinished + lines[0];
    if (lines[0].length > MAX_RECORD_LENGTH) throw recordTooLong(this.file, this.line + 1);
    this.unfinished = lines.pop() ?? "";
    this.ahead = lines.reverse();
    return true;
  }
}

import { lastAtOrBefore } from "./line-index.ts";

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The offset that an error within the new text should point at. */
  readonly origin: number;
  /** Where the new text lies in the result. */
  position: number;
}

/** Changes to a source text that do not overlap. Those at one offset apply in the order they were made. */
export class Edits {
  private readonly edits: Edit[] = [];

  constructor(private readonly source: string) {}

  insert(offset: number, text: string, origin = offset): void {
    this.replace(offset, offset, text, origin);
  }

  replace(start: number, end: number, text: string, origin = start): void {
    this.edits.push({ start, end, text, origin, position: 0 });
  }

  apply(): string {
    this.edits.sort((a, b) => a.start - b.start);
    let [result, copied] = ["", 0];
    for (const edit of this.edits) {
      result += this.source.slice(copied, edit.start);
      edit.position = result.length;
      result += edit.text;
      copied = edit.end;
    }
    return result + this.source.slice(copied);
  }

  /** The offset in the source for one in the result of `apply`. */
  originOf(position: number): number {
    const edit: Edit | undefined =
      this.edits[lastAtOrBefore(this.edits.length, (at) => this.edits[at].position, position)];
    if (!edit) return position;
    const past = position - edit.position - edit.text.length;
    return past < 0 ? edit.origin : edit.end + past;
  }
}

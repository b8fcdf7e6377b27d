// A very long document keeps its small subtrees (rows, paragraphs, cards) folded into bytes. The top of each stays an
// ordinary element or box. What it holds is unfolded when it is read, and let go when enough others have been. So a
// later reading gives objects that are equal but new; those of an earlier one stay valid.
import { RecordReader, RecordWriter, Store } from "./record.ts";

/** More than the rows of most pages, and few enough to die young. */
const MOST_OPEN = 128;
const NO_RECORD: Buffer = Buffer.alloc(0);

export interface Codec<Top, Contents> {
  write(writer: RecordWriter, contents: Contents, top: Top): void;
  read(reader: RecordReader, top: Top): Contents;
}

interface Placed {
  readonly line: number;
}

/** What the folds of one tree share. */
export class Shelf<Top extends Placed, Contents> {
  readonly store = new Store();
  private readonly opened: Fold<Top, Contents>[] = [];
  private next = 0;

  constructor(readonly codec: Codec<Top, Contents>) {}

  /** Closes the fold that was opened longest ago. */
  makeRoomFor(fold: Fold<Top, Contents>): void {
    this.opened[this.next]?.close();
    this.opened[this.next] = fold;
    this.next = (this.next + 1) % MOST_OPEN;
  }
}

export class Fold<Top extends Placed, Contents> {
  /** While this is set, every reading gives the same objects, and changes to them last. */
  isKept = false;
  private chunk = NO_RECORD;
  private start = 0;
  private contents: Contents | undefined = undefined;

  constructor(
    private readonly shelf: Shelf<Top, Contents>,
    private readonly top: Top,
  ) {}

  /** Folds contents away, for the first time or because they have changed. */
  save(contents: Contents): void {
    const { shelf, top } = this;
    const writer = new RecordWriter(shelf.store, top.line);
    shelf.codec.write(writer, contents, top);
    ({ chunk: this.chunk, start: this.start } = writer.finish());
  }

  open(): Contents {
    if (this.contents) return this.contents;
    const { shelf, top } = this;
    return this.reopen(shelf.codec.read(new RecordReader(shelf.store, this.chunk, this.start, top.line), top));
  }

  /** Goes back to the objects of an earlier reading. */
  reopen(contents: Contents): Contents {
    if (!this.contents) this.shelf.makeRoomFor(this);
    this.contents = contents;
    return contents;
  }

  keep(): Contents {
    this.isKept = true;
    return this.open();
  }

  close(): void {
    if (!this.isKept) this.contents = undefined;
  }
}

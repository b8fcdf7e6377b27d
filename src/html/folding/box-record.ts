// How boxes are written into a record. They are written as they were built, with their counters and marks, so to read
// them has no side effects.
import type { Element } from "../../css/dom.ts";
import { type Box, type BoxContents, createBox, type InlineItem, type InlineSpan, NO_CHILDREN } from "../boxes/box.ts";
import type { Codec } from "./fold.ts";
import type { RecordReader, RecordWriter } from "./record.ts";

/** What an item is. Marks, leaders and references stay the objects that they are. */
const [TEXT, OBJECT, SPAN, BOX] = [0, 1, 2, 3];
/** What a box holds. Most cells and items hold the text of their element as it is. */
const [BLOCKS, LINES, OWN_TEXT] = [0, 1, 2];

export const BOX_CODEC: Codec<Box, BoxContents> = {
  write: (writer, contents, top) => new BoxWriter(writer, contents.elements).contents(contents, top.element),
  read(reader, top) {
    const { elements } = top.element?.fold?.open() ?? { elements: [] };
    const contents = { children: NO_CHILDREN, inlines: undefined, elements };
    new BoxReader(reader, elements).contents(contents, top.element);
    return contents;
  },
};

type Holder = Pick<Box, "children" | "inlines">;

function ownTextOf(element: Element | undefined): string | undefined {
  if (typeof element?.content === "string") return element.content;
  const first = element?.children[0];
  return first?.kind === "text" ? first.text : undefined;
}

class BoxWriter {
  /** Boxes come nearly in the order of their elements. */
  private lastElement = 0;

  constructor(
    private readonly writer: RecordWriter,
    private readonly elements: readonly Element[],
  ) {}

  contents({ children, inlines }: Holder, element: Element | undefined): void {
    const isOwnText = inlines?.length === 1 && inlines[0] === ownTextOf(element);
    this.writer.count(isOwnText ? OWN_TEXT : inlines ? LINES : BLOCKS);
    if (!isOwnText) this.items(inlines ?? children);
  }

  private items(items: readonly InlineItem[]): void {
    const { writer } = this;
    writer.count(items.length);
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (typeof item === "string") {
        writer.count(TEXT);
        writer.text(item);
      } else if (!("style" in item)) {
        writer.count(OBJECT);
        writer.single(item);
      } else if (item.kind === "span") this.span(item);
      else this.box(item);
    }
  }

  private span({ style, element, items, tag, link, hasStart, hasEnd }: InlineSpan): void {
    const { writer } = this;
    writer.count(SPAN);
    writer.shared(style);
    this.element(element);
    this.items(items);
    writer.single(tag);
    writer.single(link);
    writer.count(Number(hasStart));
    writer.count(Number(hasEnd));
  }

  private box(box: Box): void {
    const { writer } = this;
    writer.count(BOX);
    writer.shared(box.kind);
    writer.shared(box.style);
    this.element(box.element);
    writer.line(box.line);
    writer.single(box.tag);
    writer.single(box.marks);
    writer.single(box.extras);
    this.contents(box, box.element);
  }

  private element(element: Element | undefined): void {
    let index = element ? this.elements.indexOf(element, this.lastElement) : -1;
    if (element && index < 0) index = this.elements.indexOf(element);
    if (index >= 0) this.lastElement = index;
    this.writer.count(index + 1);
  }
}

class BoxReader {
  constructor(
    private readonly reader: RecordReader,
    private readonly elements: readonly Element[],
  ) {}

  contents(holder: Holder, element: Element | undefined): void {
    const holds = this.reader.count();
    if (holds === BLOCKS) holder.children = this.items() as Box[];
    else holder.inlines = holds === LINES ? this.items() : [ownTextOf(element) ?? ""];
  }

  private items(): InlineItem[] {
    const { reader } = this;
    const items = new Array<InlineItem>(reader.count());
    for (let at = 0; at < items.length; at++) {
      const kind = reader.count();
      if (kind === BOX) items[at] = this.box();
      else items[at] = kind === SPAN ? this.span() : kind === TEXT ? reader.text() : reader.value<InlineItem>();
    }
    return items;
  }

  private span(): InlineSpan {
    const { reader } = this;
    return {
      kind: "span",
      style: reader.value(),
      element: this.element(),
      items: this.items(),
      tag: reader.value(),
      link: reader.value(),
      hasStart: reader.count() === 1,
      hasEnd: reader.count() === 1,
    };
  }

  private box(): Box {
    const { reader } = this;
    const box = createBox(reader.value(), reader.value(), this.element(), reader.line());
    box.tag = reader.value();
    box.marks = reader.value();
    box.extras = reader.value();
    this.contents(box, box.element);
    return box;
  }

  private element(): Element | undefined {
    const place = this.reader.count();
    return place === 0 ? undefined : this.elements[place - 1];
  }
}

// The script's half of `bag:flow`: a class that can be constructed and extended, and the Texts of footnotes.
import type { ScaledPoint } from "bag:bag";
import type { FootnoteOptions, Flow as PublicFlow } from "bag:flow";
import type { Document, Page } from "bag:frontend";
import { hostFunctions, unknownName } from "../core/host.ts";
import { Text } from "../frontend/text.ts";
import { Markup } from "../html/markup.ts";
import { footnoteCount, richText } from "../html/rich-text.ts";

type HostFlow = Omit<PublicFlow, "footnote">;
type Arguments<Name extends keyof HostFlow> = HostFlow[Name] extends (...args: infer List) => unknown ? List : never;

const host = hostFunctions<{
  new: (doc: Document, options: unknown) => HostFlow;
  footnote(flow: HostFlow, key: string, note: Text): void;
}>("Flow");

let markCount = 0;

export class Flow {
  readonly #doc: Document;
  readonly #flow: HostFlow;
  #footnoteCount = 0;

  constructor(doc: Document, options?: unknown) {
    this.#flow = host.new(doc, options);
    this.#doc = doc;
  }

  get page(): Page {
    return this.#flow.page;
  }

  get width(): ScaledPoint {
    return this.#flow.width;
  }

  get remaining(): ScaledPoint {
    return this.#flow.remaining;
  }

  add(content: Arguments<"add">[0], options?: Arguments<"add">[1]): this {
    if (content instanceof Markup) {
      const text = richText(content, this.#footnoteCount);
      this.add(text as never, options);
      this.#footnoteCount += footnoteCount(text);
    } else if (options === undefined) this.#flow.add(content);
    else this.#flow.add(content, options);
    return this;
  }

  space(...args: Arguments<"space">): this {
    this.#flow.space(...args);
    return this;
  }

  footnote(content: unknown, options: FootnoteOptions = {}): Text {
    for (const name in options) if (name !== "label") throw unknownName("option", name, ["label"]);
    const label = String(options.label ?? ++this.#footnoteCount);
    const raised = (settings: object): Text => new Text({ position: "super", ...settings }).append(label);
    const key = `bag:flow footnote ${++markCount}`;
    // In a tagged document, a link ties the call to its note.
    const { tagged } = this.#doc;
    const note = new Text(tagged ? { role: "Note", destination: key } : {});
    host.footnote(this.#flow, key, note.append(raised(tagged ? { role: "Lbl" } : {}), "\u00a0", content));
    return raised(tagged ? { role: "Reference", mark: key, hyperlink: `#${key}` } : { mark: key });
  }

  new_column(): this {
    this.#flow.new_column();
    return this;
  }

  set_columns(...args: Arguments<"set_columns">): this {
    this.#flow.set_columns(...args);
    return this;
  }

  new_page(...args: Arguments<"new_page">): this {
    this.#flow.new_page(...args);
    return this;
  }

  finish(): void {
    this.#flow.finish();
  }
}

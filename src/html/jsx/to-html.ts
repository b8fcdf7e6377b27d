// Writes JSX as HTML in which each start tag ends on a line of its own, so that a line tells where an element came from.
import { BagError, type Place } from "../../core/errors.ts";
import { shorten } from "../../core/shorten.ts";
import { attributeOf } from "./attributes.ts";
import { STEP, stepsOf } from "./tree.ts";

export interface GeneratedHtml {
  readonly text: string;
  /** For each line of `text`, from 1. */
  readonly places: readonly Place[];
}

const TAG_NAME = /^[a-z][\w.:-]*$/i;
const VOID_ELEMENTS = new Set("area base br col embed hr img input link meta source track wbr".split(" "));
/** The parser drops a line end that comes first in these. */
const DROPS_LINE_END = new Set(["pre", "textarea", "listing"]);
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;" };

interface Parent {
  readonly tag: string;
  /** In lower case. In SVG it is left out, since there no element holds raw text. */
  readonly name: string | undefined;
  readonly place: Place;
  readonly isVoid: boolean;
}

/** `start` stands for what has no place of its own. */
export function jsxToHtml(tree: string, start: Place): GeneratedHtml {
  const writer = new HtmlWriter(stepsOf(tree), start);
  while (writer.step());
  return { text: writer.text, places: writer.places };
}

class HtmlWriter {
  text = "";
  readonly places: Place[];
  private at = 0;
  private readonly sites = new Map<string, Place>();
  private parent: Parent;
  private readonly ancestors: Parent[] = [];

  constructor(
    private readonly steps: readonly string[],
    start: Place,
  ) {
    this.places = [start, start];
    this.parent = { tag: "", name: "", place: start, isVoid: false };
  }

  /** Takes the next step, and tells whether there was one. */
  step(): boolean {
    if (this.at >= this.steps.length) return false;
    const mark = this.next();
    if (mark === STEP.close) this.close();
    else if (this.parent.isVoid) throw hasChildren(this.parent);
    else if (mark === STEP.text || mark === STEP.lastText) {
      const text = this.next();
      this.write(this.parent.name === "style" ? text.replace(/<\//g, "\\3c /") : escapeText(text));
      if (mark === STEP.lastText) this.close();
    } else if (mark === STEP.html) this.write(this.next());
    else if (mark !== STEP.unfit) this.open(mark);
    else {
      const hint = "Give it text, numbers or elements. Format a date, and write a component as <Name />.";
      throw new BagError("script", `An element cannot hold ${this.next()}`, { place: this.parent.place, hint });
    }
    return true;
  }

  private close(): void {
    if (!this.parent.isVoid) this.text += `</${this.parent.tag}>`;
    this.parent = this.ancestors.pop() ?? this.parent;
  }

  private placeOf(site: string): Place {
    if (site === "") return this.parent.place;
    const place = this.sites.get(site) ?? { file: site.slice(site.indexOf(" ") + 1), line: Number.parseInt(site, 10) };
    this.sites.set(site, place);
    return place;
  }

  private next(): string {
    return this.steps[this.at++] ?? "";
  }

  private open(site: string): void {
    const tag = this.next();
    const place = this.placeOf(site);
    if (!TAG_NAME.test(tag))
      throw new BagError("script", `"${shorten(tag, 60)}" cannot be the name of an element`, { place });
    const name = tag.toLowerCase();
    const inner = this.writeStartTag(tag, place);
    const isInSvg = this.parent.name === undefined;
    const staysInSvg = name === "svg" || (isInSvg && name !== "foreignobject");
    this.ancestors.push(this.parent);
    this.parent = { tag, name: staysInSvg ? undefined : name, place, isVoid: !isInSvg && VOID_ELEMENTS.has(name) };
    if (DROPS_LINE_END.has(name)) this.write("\n");
    if (inner && this.parent.isVoid) throw hasChildren(this.parent);
    if (typeof inner === "string") this.write(inner);
  }

  /** Gives what `dangerouslySetInnerHTML` holds. */
  private writeStartTag(tag: string, place: Place): unknown {
    let inner: unknown;
    this.text += `<${tag}`;
    while (this.steps[this.at] === STEP.attribute || this.steps[this.at] === STEP.jsonAttribute) {
      const [isJson, name, value] = [this.next() === STEP.jsonAttribute, this.next(), this.next()];
      try {
        if (name !== "dangerouslySetInnerHTML") this.text += attributeOf(name, value, isJson);
        else if (isJson) inner = Object(JSON.parse(value)).__html;
      } catch (error) {
        if (error instanceof BagError) error.place = place;
        throw error;
      }
    }
    this.text += "\n>";
    this.places.push(place);
    return inner;
  }

  private write(html: string): void {
    const lines = html.includes("\r") ? html.replace(/\r\n?/g, "\n") : html;
    for (let at = lines.indexOf("\n"); at >= 0; at = lines.indexOf("\n", at + 1)) this.places.push(this.parent.place);
    this.text += lines;
  }
}

function hasChildren({ tag, place }: Parent): BagError {
  return new BagError("script", `<${tag}> cannot have children`, { place });
}

function escapeText(text: string): string {
  return /[&<]/.test(text) ? text.replace(/[&<]/g, (char) => ENTITIES[char]) : text;
}

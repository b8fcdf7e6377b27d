// What a screen reader calls an element (https://www.w3.org/TR/accname-1.2/ and https://www.w3.org/TR/html-aam-1.0/).
// All of it is the author's text: an element without any has no name.
import type { Document } from "../../backend/document/document.ts";
import { attributeOf, type Element, type Node } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Styler } from "../../css/styler-types.ts";
import { collapseSpaces, textOf } from "../input/parse.ts";
import { GeneratedContent } from "./generated-content.ts";
import { isPresentation } from "./roles.ts";

interface Walk {
  /** Whether it began at an `aria-labelledby`, which is not followed twice. */
  readonly isLabel: boolean;
  /** A label that is hidden itself is read whole. */
  readonly readsHidden: boolean;
  /** The element that is being named, which is no part of a `<label>` around it. */
  readonly named?: Element;
}

const DIRECT: Walk = { isLabel: false, readsHidden: false };
const NEVER_READ = new Set(["script", "style", "template", "desc", "annotation", "annotation-xml"]);
const LABELLED = new Set(["input", "meter", "progress", "select", "textarea"]);
const MATH_TOKENS = new Set(["mi", "mn", "mo", "mtext", "ms"]);
const MATH_ROWS = new Set(["math", "mrow", "mstyle", "mpadded", "mspace", "semantics"]);

const elementsIn = ({ children }: Element): Element[] => children.filter((child) => child.kind === "element");
const given = (element: Element, name: string): string | undefined => attributeOf(element, name)?.trim() || undefined;
const tidy = (text: string | undefined): string | undefined => (text && collapseSpaces(text)) || undefined;

export class Names {
  private readonly styles = new WeakMap<Element, ComputedStyle>();
  private index: { ids: Map<string, Element>; labels: Map<string, Element> } | undefined;

  constructor(
    private readonly document: Document,
    private readonly styler: Styler,
  ) {}

  /** The name that ARIA attributes give. */
  label(element: Element): string | undefined {
    return tidy(this.ariaLabel(element, DIRECT));
  }

  /** The name of an element that is not named by its content, such as a picture or a formula. */
  of(element: Element): string | undefined {
    const name = this.ariaLabel(element, DIRECT) ?? this.native(element, DIRECT) ?? given(element, "title");
    return tidy(name ?? (attributeOf(element, "alt") === undefined ? this.caption(element) : undefined));
  }

  /** The name of a link, which its content may give. */
  ofLink(element: Element): string | undefined {
    return this.label(element) ?? tidy(this.content(element, DIRECT).replace(/[\p{Co}\u00ad]/gu, ""));
  }

  private ariaLabel(element: Element, walk: Walk): string | undefined {
    const ids = walk.isLabel ? undefined : given(element, "aria-labelledby")?.split(/\s+/);
    const labels = ids?.flatMap((id) => this.indexOf(element).ids.get(id) ?? []);
    const texts = labels?.map((label) => this.text(label, { isLabel: true, readsHidden: this.isOutOfSight(label) }));
    return tidy(texts?.join(" ")) ?? given(element, "aria-label");
  }

  private native(element: Element, walk: Walk): string | undefined {
    const { name, namespace } = element;
    if (isPresentation(element)) return undefined;
    if (name === "math")
      return given(element, "alttext") ?? given(element, "tex") ?? texSourceOf(element) ?? rowOfTokens(element);
    if (namespace === "svg") {
      const title = elementsIn(element).find((child) => child.name === "title");
      return title && tidy(textOf(title));
    }
    const label = LABELLED.has(name) && !walk.named ? this.labelElement(element) : undefined;
    return given(element, "alt") ?? (label && tidy(this.content(label, { ...walk, named: element })));
  }

  private labelElement(control: Element): Element | undefined {
    let around = control.parent;
    while (around && around.name !== "label") around = around.parent;
    return this.indexOf(control).labels.get(attributeOf(control, "id") ?? "") ?? around;
  }

  /** An image that has a figure to itself is named by the caption. */
  private caption(image: Element): string | undefined {
    if (image.name !== "img" || image.parent?.name !== "figure") return undefined;
    const [only, second] = image.parent.children.filter(
      (child) => child !== image && (child.kind === "element" || child.text.trim() !== ""),
    );
    return only?.kind === "element" && only.name === "figcaption" && !second ? this.content(only, DIRECT) : undefined;
  }

  private text(node: Node, walk: Walk): string {
    if (node.kind === "text") return node.text;
    if (NEVER_READ.has(node.name) || node === walk.named || (!walk.readsHidden && this.isHidden(node))) return "";
    if (node.name === "br") return " ";
    const { display, float } = this.styleOf(node);
    if (float === "footnote") return "";
    const value = node.name === "input" && !/^(checkbox|radio|image|password)$/i.test(given(node, "type") ?? "");
    const own = (value ? given(node, "value") : undefined) ?? this.ariaLabel(node, walk) ?? this.native(node, walk);
    if (own !== undefined) return ` ${own} `;
    const content = this.content(node, walk);
    const text = content.trim() ? content : (given(node, "title") ?? content);
    return display === "inline" || display === "contents" ? text : ` ${text} `;
  }

  private content(element: Element, walk: Walk): string {
    this.document.environment.budget.check();
    const textOfTarget = (id: string): string => {
      const target = walk.isLabel ? undefined : this.indexOf(element).ids.get(id);
      return target ? this.content(target, { ...walk, isLabel: true }) : "";
    };
    const [before, after] = this.document.part(GeneratedContent).textsOf(element, textOfTarget);
    return before + element.children.map((child) => this.text(child, walk)).join("") + after;
  }

  private isHidden(element: Element): boolean {
    const { display, visibility } = this.styleOf(element);
    return display === "none" || visibility !== "visible" || attributeOf(element, "aria-hidden") === "true";
  }

  private isOutOfSight(element: Element | undefined): boolean {
    return element !== undefined && (this.isHidden(element) || this.isOutOfSight(element.parent));
  }

  private styleOf(element: Element): ComputedStyle {
    const style =
      this.styles.get(element) ?? this.styler.styleOf(element, element.parent && this.styleOf(element.parent));
    this.styles.set(element, style);
    return style;
  }

  private indexOf(member: Element): NonNullable<Names["index"]> {
    if (this.index) return this.index;
    if (member.parent) return this.indexOf(member.parent);
    const [ids, labels] = [new Map<string, Element>(), new Map<string, Element>()];
    const visit = (element: Element): void => {
      const [id, target] = [given(element, "id"), element.name === "label" && given(element, "for")];
      if (id && !ids.has(id)) ids.set(id, element);
      if (target && !labels.has(target)) labels.set(target, element);
      for (const child of elementsIn(element)) visit(child);
    };
    visit(member);
    this.index = { ids, labels };
    return this.index;
  }
}

function texSourceOf(math: Element): string | undefined {
  const annotations = elementsIn(math).flatMap((child) => (child.name === "semantics" ? elementsIn(child) : []));
  const source = annotations.find((child) => /^(application\/x-)?(la)?tex$/i.test(given(child, "encoding") ?? ""));
  return source && tidy(textOf(source));
}

/** Symbols in a row can be read as they stand. With a fraction or a power among them, that would say something else. */
function rowOfTokens(node: Node): string | undefined {
  if (node.kind === "text" || MATH_TOKENS.has(node.name)) return textOf(node);
  if (!MATH_ROWS.has(node.name)) return undefined;
  const parts = node.children.map(rowOfTokens);
  return parts.includes(undefined) ? undefined : parts.join(" ");
}

// What `::before` and `::after` add to the names of elements.
import { attributeOf, type Element } from "../../css/dom.ts";
import type { ComputedStyle, PseudoElement } from "../../css/style/computed-style.ts";
import type { GeneratedText } from "../boxes/box.ts";

interface Generated {
  readonly style: ComputedStyle;
  readonly text: GeneratedText;
}

/** Counters and quotes have their values only while boxes are built, so a document with tags keeps the texts. */
export class GeneratedContent {
  private readonly texts = new WeakMap<Element, Partial<Record<PseudoElement, Generated>>>();

  record(element: Element, pseudo: PseudoElement, style: ComputedStyle, text: GeneratedText): void {
    this.texts.set(element, { ...this.texts.get(element), [pseudo]: { style, text } });
  }

  /** Page numbers are not known yet, and are left out. `textOfTarget` answers `target-text()`. */
  textsOf(element: Element, textOfTarget: (id: string) => string): string[] {
    const { before, after } = this.texts.get(element) ?? {};
    return [before, after].map((generated) => {
      if (generated?.style.visibility !== "visible") return "";
      const parts = generated.text.map((part) =>
        typeof part === "string" ? part : part.item.kind === "target-text" ? textOfTarget(part.target ?? "") : "",
      );
      const text = spokenContent(generated.style, element) ?? parts.join("");
      return generated.style.display === "inline" ? text : ` ${text} `;
    });
  }
}

/** What follows the slash in `content` (https://drafts.csswg.org/css-content-3/#alt). */
export function spokenContent({ content }: ComputedStyle, element: Element | undefined): string | undefined {
  if (typeof content === "string") return undefined;
  const parts = content.spoken?.map((item) => {
    if (item.kind === "attr") return (element && attributeOf(element, item.name)) ?? item.fallback;
    return item.kind === "text" ? item.text : "";
  });
  return parts?.join("");
}

// `mi`, `mn`, `mo`, `ms` and `mtext`.
import { attributeOf, type Element } from "../../css/dom.ts";
import { inAlphabet, withoutItalic } from "../../math/alphabets.ts";
import type { Frame, MathNode } from "../../math/model.ts";
import type { Form } from "../../math/operators.ts";
import type { Box } from "../boxes/box.ts";
import { operatorOf } from "./operators.ts";
import type { KnownToken, PartStyle } from "./styles.ts";

/** Numbers seldom come twice. */
const MOST_KEPT = 2000;
const MOST_SPELLINGS = 20;

/** Nothing if the box holds more than one line of text. */
export function textIn({ kind, children, inlines }: Box): string | undefined {
  if (kind !== "block" || children.length > 0) return undefined;
  if (!inlines) return "";
  const text =
    inlines.length === 1 ? inlines[0] : inlines.every((item) => typeof item === "string") && inlines.join("");
  return typeof text === "string" && !text.includes("\n") ? text : undefined;
}

/** The `mathvariant` that an element hands down to its tokens. */
function variantIn(element: Element | undefined): string | undefined {
  if (element?.namespace !== "mathml") return undefined;
  return (element.name === "mstyle" && attributeOf(element, "mathvariant")) || variantIn(element.parent);
}

/** Tokens that are written alike are one node. */
export function tokenOf(box: Box, typed: string, form: Form, style: PartStyle, frame: Frame | undefined): MathNode {
  const { element } = box;
  const variant = element && (attributeOf(element, "mathvariant") || variantIn(element.parent));
  if (!element || frame?.standsApart) return createToken(box, typed, form, variant, style, frame);
  const known = style.tokens.get(typed) ?? [];
  for (let index = 0; index < known.length; index++) {
    const other = known[index];
    if (other.variant === variant && isAlike(other, element, form)) return other.node;
  }
  const node = createToken(box, typed, form, variant, style, frame);
  if (style.tokens.size < MOST_KEPT && known.length < MOST_SPELLINGS)
    style.tokens.set(typed, [...known, { name: element.name, attributes: element.attributes, form, variant, node }]);
  return node;
}

function isAlike(known: KnownToken, { name, attributes }: Element, form: Form): boolean {
  if (known.name !== name) return false;
  if (name !== "mo") return true;
  if (known.form !== form || known.attributes.length !== attributes.length) return false;
  return (
    known.attributes === attributes ||
    known.attributes.every((own, index) => own.name === attributes[index].name && own.value === attributes[index].value)
  );
}

function createToken(
  { element, style: css }: Box,
  written: string,
  form: Form,
  variant: string | undefined,
  style: PartStyle,
  frame: Frame | undefined,
): MathNode {
  const typed = written.replace(/^ +| +$/g, "");
  const isAutomatic = css.textTransform.includes("math-auto");
  // Spaces around a letter have kept `text-transform` from it.
  const text = variant
    ? inAlphabet(isAutomatic ? withoutItalic(typed) : typed, variant.trim().toLowerCase())
    : isAutomatic && typed.length === 1
      ? inAlphabet(typed, "italic")
      : typed;
  if (element?.name === "mo") return operatorOf(element, text, form, style, frame);
  return { kind: "token", text, style: style.math, frame, isText: !element || element.name === "mtext" };
}

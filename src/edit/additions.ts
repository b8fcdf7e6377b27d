// Whether what is painted into a file, or put on its pages, keeps to the standards that the file claims.
import type { Painted } from "../frontend/annotations/supply.ts";
import { pageFacts } from "../image/pdf-facts.ts";
import { inherited, isWidget } from "../pdf/fields.ts";
import { reachableFrom } from "../pdf/reader/copier.ts";
import { type Dictionary, get, type Value } from "../pdf/reader/values.ts";
import { reviewAttachments } from "./attachments.ts";
import { claimsOf, intentOf, withdraw } from "./claims.ts";
import type { Draft } from "./draft.ts";

const COMPONENTS: Record<string, number> = { DeviceGray: 1, DeviceRGB: 3, DeviceCMYK: 4 };

/** `roots` are forms and appearances that bag has painted. `what` is the subject of the messages. */
export function reviewPainted(draft: Draft, { file, hasMissingGlyphs }: Painted, roots: Value[], what: string): void {
  const { archive, access, print } = claimsOf(draft);
  if (!(archive ?? access ?? print)) return;
  const facts = pageFacts(file, Buffer.alloc(0), reachableFrom(file, roots));
  const [font] = facts.fontsNotEmbedded;
  for (const standard of ["archive", "access", "print"] as const) {
    if (font) withdraw(draft, standard, `${what} uses the font ${font}, which is not embedded`);
    if (hasMissingGlyphs) withdraw(draft, standard, `${what} has a character that no font has`);
  }
  const inks = intentOf(draft)?.components;
  const space = facts.colorSpaces.find(
    (name) => name in COMPONENTS && (!inks || (COMPONENTS[name] > 1 && COMPONENTS[name] !== inks)),
  );
  for (const standard of space ? (["archive", "print"] as const) : []) {
    withdraw(draft, standard, `${what} uses ${space}, which does not suit the file's output intent`);
  }
  if (archive?.startsWith("1")) withdraw(draft, "archive", `${what} is not made for part 1`);
  if (facts.transparency && !/^PDF\/X-[4-6]/.test(print ?? "")) withdraw(draft, "print", `${what} is transparent`);
}

export function reviewAnnotations(draft: Draft, annotations: readonly Dictionary[]): void {
  if (annotations.length === 0) return;
  withdraw(draft, "print", "it allows no annotations on the page");
  if (annotations.some((annotation) => annotation.has("FS"))) reviewAttachments(draft);
  if (annotations.some((annotation) => isWidget(annotation) && annotation.has("A")))
    withdraw(draft, "archive", "a button has an action");
  const isSilent = (annotation: Dictionary): boolean =>
    (isWidget(annotation) ? inherited(annotation, "TU") : get(annotation, "Contents")) === null;
  if (annotations.some(isSilent)) withdraw(draft, "access", "a field has no label, or an annotation no text");
}

import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT, newTag } from "../../backend/structure.ts";
import type { Place } from "../../core/errors.ts";
import { ANNOTATION_FLAGS } from "../../pdf/fields.ts";
import { type Dict, type Ref, textString } from "../../pdf/objects.ts";

export interface Placing {
  /** As messages call it: 'The field "name"'. */
  readonly subject: string;
  readonly role: "Form" | "Annot";
  /** What a screen reader says. */
  readonly description: string | undefined;
  /** How to give one. */
  readonly hint: string;
  readonly place: Place | undefined;
}

/**
 * Lists an annotation on the page that is being painted, and tags it. Returns its number and the entries that it needs
 * for that, or undefined if it cannot stand there.
 */
export function placeAnnotation(
  painter: Painter,
  { subject, role, description, hint, place }: Placing,
): { ref: Ref; entries: Dict } | undefined {
  const { document, page } = painter;
  const { format, preflight, structure, writer } = document;
  if (!page) {
    document.environment.log.warn(`${subject} lies in a pattern or a mask, so it is left out`, { place });
    return undefined;
  }
  if (format.print)
    preflight?.report(
      `${subject} is an annotation, and ${format.name} allows none on the page`,
      "Leave it out.",
      place,
    );
  if (format.access && !description) preflight?.report(`${subject} has no description for screen readers`, hint, place);
  const ref = writer.reserve();
  page.addAnnotation(ref);
  const entries: Dict = { Type: "Annot", P: page.ref, F: ANNOTATION_FLAGS.prints };
  if (!document.tagged) return { ref, entries };
  const mark = { page, item: ref, form: undefined, target: undefined, owner: undefined };
  structure.elementOf(newTag(role, { place }), painter.tag === ARTIFACT ? undefined : painter.tag).kids.push(mark);
  const StructParent = structure.parentTree.push(mark) - 1;
  return { ref, entries: { ...entries, StructParent, Contents: description ? textString(description) : undefined } };
}

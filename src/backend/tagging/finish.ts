// Completes the structure after the last page: arrange → repair → link → check → write.
import { type Dict, textString } from "../../pdf/objects.ts";
import type { Document } from "../document/document.ts";
import { isTagged } from "../standards/format.ts";
import { arrange } from "./arrange.ts";
import { checkStructure } from "./check.ts";
import { repairNesting } from "./nesting.ts";
import { regulateTable } from "./tables.ts";
import { type Element, isElement } from "./tree.ts";
import { UNDETERMINED, writeStructure } from "./write.ts";

/** Returns the entries for the catalog. */
export function finishStructure(document: Document): Dict {
  const { structure } = document;
  const { root } = structure;
  const preflight = isTagged(document.format) && document.preflight;
  // Empty cells are never painted, but the grid needs them.
  for (const tag of structure.declared) if (tag.role === "TD" || tag.role === "TH") structure.elementOf(tag, undefined);
  arrange(root);
  repairNesting(root);
  const referring: Element[] = [];
  const visit = (element: Element): void => {
    document.environment.budget.check();
    element.ref = document.writer.reserve();
    if (element.role === "TOCI" || element.role === "Reference") referring.push(element);
    const overlapping = element.role === "Table" && regulateTable(element);
    if (overlapping && preflight) {
      const hint = "Its colspan runs into the rowspan of a cell above. Shorten one of them.";
      preflight.report("A table cell overlaps another", hint, overlapping.tag.place);
    }
    for (const kid of element.kids) if (isElement(kid)) visit(kid);
  };
  visit(root);
  for (const element of referring) relate(document, element);
  if (preflight) checkStructure(root, preflight);
  const Lang = textString(document.statedLanguage ?? UNDETERMINED);
  return { StructTreeRoot: writeStructure(document), MarkInfo: { Marked: true }, Lang };
}

/** An entry of a table of contents names its target. A reference and its note name each other (ISO 14289-2, 8.2.5). */
function relate(document: Document, element: Element): void {
  const { refersTo } = element.tag;
  const name = firstTarget(element);
  const linked = name === undefined ? undefined : document.destinations.elementOf(name, document.structure);
  const found = refersTo ? document.structure.elements.get(refersTo) : linked;
  const target = element.role === "Reference" ? (noteAround(found) ?? found) : found;
  if (!target?.ref) return;
  element.related = [target];
  if (target.role === "Note") target.related = [...(target.related ?? []), element];
}

function firstTarget({ kids }: Element): string | undefined {
  for (const kid of kids) {
    const target = isElement(kid) ? firstTarget(kid) : kid.target;
    if (target !== undefined) return target;
  }
  return undefined;
}

function noteAround(element: Element | undefined): Element | undefined {
  return !element || element.role === "Note" ? element : noteAround(element.parent);
}

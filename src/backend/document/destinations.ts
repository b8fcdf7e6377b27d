// Named destinations, which links and outlines lead to (ISO 32000-1, 12.3.2).
import type { Environment } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import type { Pt } from "../../core/sp.ts";
import { nameTree } from "../../pdf/name-tree.ts";
import { type Dict, type PdfValue, textString } from "../../pdf/objects.ts";
import type { Format } from "../standards/format.ts";
import type { Element, StructureTree } from "../tagging/tree.ts";
import type { Page } from "./page.ts";

/** What destinations read of their document. */
export interface Targets {
  readonly environment: Environment;
  readonly format: Format;
  readonly structure: StructureTree;
  readonly pages: readonly Page[];
}

export interface Destination {
  readonly page: Page;
  readonly x: Pt;
  readonly y: Pt;
  /** The element in which it lies. */
  readonly element: Element | undefined;
}

export class Destinations {
  readonly defined = new Map<string, Destination>();
  private readonly wanted = new Map<string, Place | undefined>();

  /** The first point in the document of that name holds. */
  define(name: string, page: Page, x: Pt, y: Pt, element?: Element): void {
    const known = this.defined.get(name);
    if (!known || page.number < known.page.number) this.defined.set(name, { page, x, y, element });
  }

  /** The value that leads to a name, which may be defined later. */
  refer(name: string, place?: Place): PdfValue {
    if (!this.wanted.has(name)) this.wanted.set(name, place);
    return textString(name);
  }

  /** The element that stands for a destination, once the structure is complete. */
  elementOf(name: string, structure: StructureTree): Element {
    const { element, page } = this.defined.get(name) ?? {};
    return writtenElement(structure, element, page);
  }

  /** The `Dests` name tree. A name that was never defined leads to the first page, with a warning. */
  toNameTree(document: Targets): Dict | undefined {
    const { log } = document.environment;
    const entries = [...this.defined].map(([name, { page, x, y, element }]): [string, PdfValue] => [
      name,
      destinationValue(document, page, ["XYZ", x, y, null], element),
    ]);
    for (const [name, place] of this.wanted) {
      if (this.defined.has(name)) continue;
      log.warn(`A link leads to "#${name}", but nothing has that name`, {
        place,
        hint: "Correct the link, or give its target that name or id.",
      });
      entries.push([name, destinationValue(document, document.pages[0], ["Fit"])]);
    }
    return nameTree(entries);
  }
}

/** The nearest element around `element` that is in the file, or else the first one of the page. */
function writtenElement(structure: StructureTree, element: Element | undefined, page: Page | undefined): Element {
  for (const start of [element, page && structure.firstOnPage.get(page)]) {
    for (let outer = start; outer?.parent; outer = outer.parent) if (outer.ref) return outer;
  }
  return structure.root;
}

/** In PDF/UA-2, a destination names an element too (ISO 14289-2, 8.8), and is then a dictionary. */
export function destinationValue(
  { format, structure }: Targets,
  page: Page,
  view: PdfValue[],
  element?: Element,
): PdfValue[] | Dict {
  const onPage = [page.ref, ...view];
  if (format.access !== 2) return onPage;
  return { D: onPage, SD: [writtenElement(structure, element, page).ref ?? null, ...view] };
}

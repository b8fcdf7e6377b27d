// Puts the pages of one PDF over or under those of another.
import type { Document } from "../backend/document/document.ts";
import type { Page } from "../backend/document/page.ts";
import { compose, IDENTITY, invert, type Matrix } from "../backend/paint/matrix.ts";
import { BagError } from "../core/errors.ts";
import { sp } from "../core/sp.ts";
import { type Painted, paintApart } from "../frontend/annotations/supply.ts";
import { withoutMarks } from "../image/pdf-adapter.ts";
import { inherited, isWidget } from "../pdf/fields.ts";
import { contentOf, withInherited } from "../pdf/reader/pages.ts";
import {
  assign,
  type Dictionary,
  dictionary,
  dictionaryOf,
  get,
  indirect,
  listAt,
  type Stream,
  type Value,
} from "../pdf/reader/values.ts";
import { textAt } from "../pdf/text.ts";
import { reviewAnnotations, reviewPainted } from "./additions.ts";
import { claimName, claimsOf, withdraw } from "./claims.ts";
import { formOfPage, PagePainter, placing, viewOf } from "./content.ts";
import { type Draft, draftOfFile, latest } from "./draft.ts";
import { JoinedForm } from "./forms/join.ts";
import { joinLayers, layerNamed } from "./layers.ts";
import { moveAnnotation } from "./move-annotation.ts";
import { destinationOf } from "./pages/destinations.ts";
import { Extract } from "./pages/extract.ts";
import { fitted } from "./pages/impose.ts";
import { type PageRange, pagesIn } from "./pages/ranges.ts";
import { Survey } from "./pages/survey.ts";
import { type PlacedAnnotation, tagAnnotations } from "./tags/parent-tree.ts";

export interface StampOptions {
  readonly pages?: PageRange;
  readonly under?: boolean;
  /** From 0 to 1. */
  readonly opacity?: number;
  /** Puts it on a layer of this name. */
  readonly layer?: string;
  /** False shows it on screen only. */
  readonly printable?: boolean;
}

export interface Stamp {
  readonly draft: Draft;
  /** By a page's index in the file and among the chosen ones: the page of the stamp. */
  pageFor?(page: number, position: number): number;
  /** Set if bag has just typeset it. */
  readonly painted?: Painted;
}

export function chosenPages(draft: Draft, { pages }: StampOptions): number[] {
  return [...new Set(pagesIn(pages, draft))];
}

/** Lets `paint` make a stamp with the engine. */
export function typesetStamp(draft: Draft, name: string, paint: (document: Document) => void): Stamp {
  const painted = paintApart(draft.environment, name, paint);
  return { draft: draftOfFile(painted.file, draft.environment), painted };
}

/** Gives `paint` an empty page in the size of each chosen one, upright, and stamps what it places there. */
export function paintOnPages(
  draft: Draft,
  options: StampOptions,
  paint: (page: Page<Document>, index: number) => void,
): void {
  const own = typesetStamp(draft, `the stamp on ${draft.name}`, (document) => {
    for (const index of chosenPages(draft, options)) {
      const { width, height } = viewOf(draft.pages[index]);
      const page = document.newPage((blank) => Object.assign(blank, { width: sp(width), height: sp(height) }));
      paint(page, index);
      page.shipout();
    }
  });
  stamp(draft, own, options);
}

/** The pages of the stamp go on the chosen ones in turn, and its last page on all that are left. */
export function stamp(
  draft: Draft,
  { draft: source, pageFor = (_, position) => position, painted }: Stamp,
  options: StampOptions,
): void {
  const { opacity = 1, printable = true, under = false } = options;
  if (!(opacity >= 0 && opacity <= 1)) throw new BagError("usage", `The opacity must be from 0 to 1, not ${opacity}`);
  const { catalog } = draft;
  assign(catalog, { OCProperties: joinLayers([catalog, source.catalog]) });
  const layer =
    options.layer !== undefined || !printable ? layerNamed(catalog, options.layer ?? "Stamp", printable) : undefined;
  const fade = opacity < 1 ? indirect(dictionary({ ca: opacity, CA: opacity })) : undefined;
  const forms = new Map<number, Stream | undefined>();
  const { archive, access } = claimsOf(draft);
  // The fonts that readers type in are not embedded.
  if (painted && (archive ?? access)) dictionaryOf(source.catalog.get("AcroForm")).delete("DR");
  const annotations = new StampAnnotations(draft, source, layer);
  for (const [position, index] of chosenPages(draft, options).entries()) {
    draft.environment.budget.check();
    const own = Math.min(pageFor(index, position), source.pages.length - 1);
    const view = viewOf(draft.pages[index]);
    const matrix = compose(
      invert(view.matrix) ?? IDENTITY,
      fitted(viewOf(source.pages[own]), { x: 0, y: 0, ...view }, 0.5, 1),
    );
    annotations.add(own, index, matrix);
    if (!forms.has(own)) forms.set(own, formOfStamp(source, own, fade !== undefined));
    const form = forms.get(own);
    if (!form) continue;
    const painter = new PagePainter(draft.pages[index]);
    const faded = `q ${fade ? `/${painter.use("ExtGState", fade)} gs ` : ""}${placing(painter.use("XObject", form), matrix)}Q`;
    const layered = layer ? `/OC /${painter.use("Properties", layer)} BDC ${faded} EMC` : faded;
    painter.paint(`/Artifact BMC ${layered} EMC\n`, under ? "under" : "over");
  }
  const added = annotations.finish();
  const roots = [
    ...[...forms.values()].map((form) => form ?? null),
    fade ?? null,
    ...added.map((annotation) => get(annotation, "AP")),
  ];
  review(draft, source, painted, roots);
  reviewAnnotations(draft, added);
  if (!claimsOf(draft).print) draft.version = latest([draft.version, source.version < "2" ? source.version : "1.7"]);
}

function formOfStamp(source: Draft, index: number, isFaded: boolean): Stream | undefined {
  if (contentOf(withInherited(source.pages[index])).toString("latin1").trim() === "") return undefined;
  const form = formOfPage(source.pages[index], withoutMarks);
  // Parts that overlap fade as one.
  assign(form.dictionary, { Group: isFaded ? dictionary({ S: "Transparency" }) : null });
  return form;
}

function review(draft: Draft, source: Draft, painted: Painted | undefined, roots: Value[]): void {
  const [claims, own] = [claimsOf(draft), claimsOf(source)];
  const isOurs = painted !== undefined || textAt(source.info, "Producer") === "bag";
  for (const standard of ["archive", "access", "print"] as const) {
    if (!isOurs && !own[standard]) withdraw(draft, standard, `${source.name} is not ${claimName(claims, standard)}`);
    if (get(get(get(draft.catalog, "OCProperties"), "D"), "AS"))
      withdraw(draft, standard, "a layer differs on screen and on paper");
  }
  if (draft.catalog.has("OCProperties") && /^PDF\/X-[1-3]/.test(claims.print ?? ""))
    withdraw(draft, "print", "it allows no layers");
  const file = source.file ?? draft.file;
  if (file) reviewPainted(draft, painted ?? { file, hasMissingGlyphs: false }, roots, source.name);
}

/** The links, notes and fields of a stamp, which each stamped page gets a copy of. */
class StampAnnotations {
  private readonly survey: Survey;
  private readonly form: JoinedForm;
  private readonly placed: PlacedAnnotation[] = [];

  constructor(
    private readonly draft: Draft,
    source: Draft,
    private readonly layer: Value | undefined,
  ) {
    this.survey = new Survey(source);
    this.form = new JoinedForm(get(draft.catalog, "AcroForm"));
  }

  add(own: number, index: number, matrix: Matrix): void {
    const { draft, survey, form } = this;
    const all = listAt(survey.draft.pages[own].link, "Annots");
    const originals = all.filter((annotation) => destinationOf(annotation) === null);
    if (originals.length < all.length)
      draft.environment.log.warn(`The links within ${survey.draft.name} are left out of the stamp`);
    if (originals.length === 0) return;
    const extract = new Extract(survey, { outward: () => undefined, inward: () => undefined });
    extract.addPage(own);
    form.nameFields(extract);
    const page = draft.pages[index].link;
    const copies = originals.flatMap((original) =>
      extract.copy(original) ? indirect(dictionaryOf(extract.copy(original))) : [],
    );
    form.add(extract);
    for (const annotation of copies) {
      const entries = dictionaryOf(annotation);
      const description = isWidget(entries) ? inherited(entries, "TU") : get(get(entries, "A"), "URI");
      const Contents = entries.get("Contents") ?? (draft.catalog.has("StructTreeRoot") ? description : null);
      moveAnnotation(
        assign(entries, { P: page, StructParent: null, OC: this.layer ?? entries.get("OC"), Contents }),
        matrix,
      );
      this.placed.push({ page, annotation });
    }
    dictionaryOf(page).set("Annots", [...listAt(page, "Annots"), ...copies]);
  }

  finish(): Dictionary[] {
    const added = this.placed.map(({ annotation }) => dictionaryOf(annotation));
    if (added.some(isWidget)) assign(this.draft.catalog, { AcroForm: this.form.finish(this.draft.environment) });
    tagAnnotations(this.draft, this.placed);
    return added;
  }
}

// `doc.tagged` and `doc.structure_element`.
import type { Document } from "../../backend/document/document.ts";
import { isTagged } from "../../backend/standards/format.ts";
import { ARTIFACT, newTag, ROLES, ROOT, type Tag } from "../../backend/structure.ts";
import { MAX_COLUMNS } from "../../frontend/table/model.ts";
import { attribute, classMembers, getter, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass } from "../frontend/classes.ts";
import { documentAttribute } from "../frontend/document.ts";
import { language } from "../frontend/language.ts";
import { imageNodeClass } from "../node/classes.ts";
import { assertUnstarted } from "./format.ts";
import { elementClass, figureTag, TAG_SETTINGS, tagDetails } from "./tags.ts";

export const MAX_DEPTH = 200;

const elementOptions = t.options(
  {
    ...TAG_SETTINGS,
    role: t.choice(ROLES.filter((role) => role !== "Artifact")),
    id: t.string,
    position: t.oneOf(t.range(t.integer, 1), t.choice({ top: 1 })),
    language,
    colspan: t.range(t.integer, 1, MAX_COLUMNS),
    rowspan: t.range(t.integer, 1),
  },
  ["role"],
);

function declareElement(document: Document, options: t.ValueOf<typeof elementOptions>): Tag {
  document.assertOpen();
  const { structure, preflight, environment } = document;
  const { role, id, parent = ROOT, position, language, colspan, rowspan } = options;
  const details = {
    ...tagDetails(document, { ...options, role: undefined, parent }),
    position,
    language,
    colspan,
    rowspan,
  };
  if (depthOf(details.within) >= MAX_DEPTH) throw new t.Mismatch(`elements nest more than ${MAX_DEPTH} deep`);
  const isRoot = role === "Document" && details.within === ROOT;
  const place = preflight && environment.log.currentPlace();
  const tag = isRoot ? ROOT : newTag(role, { ...details, place, serial: structure.declared.length });
  if (id !== undefined && (structure.named.get(id) ?? tag) !== tag) {
    throw new t.Mismatch(`the id "${id}" is taken`, "Choose another, or pass the element itself as the parent.");
  }
  if (id !== undefined) structure.named.set(id, tag);
  if (!isRoot) structure.declared.push(tag);
  return tag;
}

const depthOf = (tag: Tag["within"]): number => (typeof tag === "object" ? 1 + depthOf(tag.within) : 0);

function setTagged(document: Document, tagged: boolean): void {
  if (tagged === document.tagged) return;
  if (isTagged(document.format)) throw new t.Mismatch(`${document.format.name} is always tagged`);
  assertUnstarted(document, "tagged", true);
  document.tagged = tagged;
}

export default [
  classMembers(documentClass, {
    tagged: documentAttribute(t.boolean, (self) => self.tagged, setTagged),
    structure_element: method({ options: elementOptions }, (self, { options }) =>
      elementClass.wrap(declareElement(self, options)),
    ),
  }),
  classMembers(elementClass, { role: getter((self) => self.role) }),
  classMembers(imageNodeClass, {
    alt: attribute(
      t.text,
      ({ tag }) => (tag === ARTIFACT ? "" : tag?.alt),
      (self, alt) => {
        const keepsTag = alt && self.tag && self.tag !== ARTIFACT;
        self.tag = keepsTag && self.tag ? { ...self.tag, alt } : figureTag(undefined, { alt }, "An image");
      },
    ),
  }),
];

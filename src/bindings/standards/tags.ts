// The settings with which a script says what its text, images and tables are.
import type { Document } from "../../backend/document/document.ts";
import { hlist } from "../../backend/node/create.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { ARTIFACT, newTag, ROLES, type Role, type Tag, type TagDetails } from "../../backend/structure.ts";
import { hostClass } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";

export const elementClass = hostClass<Tag>("StructureElement");

export const TAG_SETTINGS = {
  role: t.choice(ROLES.filter((role) => role !== "Document")),
  parent: t.oneOf(t.string, elementClass),
  alt: t.text,
  actual_text: t.text,
};

export type TagSettings = Readonly<Partial<t.ValuesOf<typeof TAG_SETTINGS>>>;

export function hasTagSettings({ role, parent, alt, actual_text }: TagSettings): boolean {
  return (role ?? parent ?? alt ?? actual_text) !== undefined;
}

/** Without a document, an id is looked up when the tag is painted. */
export function tagDetails(document: Document | undefined, { parent, alt, actual_text }: TagSettings): TagDetails {
  const within = document && parent !== undefined ? document.structure.find(parent) : parent;
  return { within, alt, actualText: actual_text };
}

export function tagOf(
  document: Document | undefined,
  settings: TagSettings,
  role: Role | undefined,
  more: TagDetails,
): Tag {
  return newTag(settings.role ?? role, { ...tagDetails(document, settings), ...more });
}

/** As in HTML, an empty `alt` marks decoration. `name` is for messages. */
export function figureTag(document: Document | undefined, settings: TagSettings, name: string): Tag {
  if (settings.alt === "" && !settings.role) return ARTIFACT;
  const place = document?.preflight && document.environment.log.currentPlace();
  return tagOf(document, settings, "Figure", { name, place });
}

/** The box inside one that bears the settings, if there are any. */
export function withTag(document: Document, box: Box, settings: TagSettings): Box {
  if (!document.hasTags || !hasTagSettings(settings)) return box;
  const place = document.preflight && document.environment.log.currentPlace();
  const role = settings.actual_text === undefined ? undefined : "Span";
  const tag =
    settings.alt === undefined ? tagOf(document, settings, role, { place }) : figureTag(document, settings, "A figure");
  const copy = { ...box, next: null, prev: null };
  // A list stays one, so that it can still break over pages. Its lines keep their own tags.
  if (copy.kind === "vlist") return { ...copy, tag };
  return { ...hlist("shift" in copy ? { ...copy, shift: 0 } : copy, box.width, box.height, box.depth), tag };
}

import type { Place } from "../core/errors.ts";
import type { Dict, Ref } from "../pdf/objects.ts";

/** One stretch of marked content, or an annotation, on a page. */
export type Mark =
  | { readonly page: Ref; readonly id: number; readonly form: Ref | undefined }
  | { readonly page: Ref; readonly annotation: Ref };

/**
 * An element of the logical structure. Nodes carry their tag, and painting them appends marks to its children.
 * A tag with no role is a slot: it holds a place in the reading order, and its children count as its parent's.
 */
export interface Tag {
  readonly role: string | undefined;
  readonly children: (Tag | Mark)[];
  alt?: string;
  actualText?: string;
  language?: string;
  attributes?: Dict;
  place?: Place;
}

/** Content under this tag, or under none, is no part of the reading order. It overrides the tags of nodes inside. */
export const ARTIFACT: Tag = { role: "Artifact", children: [] };

export function appendTag(parent: Tag, role?: string): Tag {
  if (parent === ARTIFACT) return ARTIFACT;
  const tag: Tag = { role, children: [] };
  parent.children.push(tag);
  return tag;
}

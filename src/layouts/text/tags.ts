// The tags of the paragraphs that stand one below the other.
import { appendTag, newTag, type Tag } from "../../backend/structure.ts";
import type { ParagraphContent } from "../content.ts";
import type { Run } from "../run.ts";
import type { Division } from "./divide.ts";

export interface ParagraphTags {
  readonly text?: Tag;
  readonly label?: Tag;
}

export type Tagger = (content: ParagraphContent, division: Division) => ParagraphTags;

/** Items of one list that follow each other share an L. */
export function newTagger({ document }: Run): Tagger {
  let open: { readonly list: object; readonly tag: Tag } | undefined;
  return ({ label, place, tag }, division) => {
    if (!document.hasTags) return {};
    const list = (division.label ?? label)?.list;
    if (list !== open?.list) open = list && { list, tag: newTag("L", { place }) };
    if (open) {
      const item = appendTag(open.tag, "LI");
      return { label: appendTag(item, "Lbl"), text: appendTag(item, "LBody") };
    }
    const text = (division.role ? undefined : tag?.()) ?? newTag(division.role ?? "P", { place });
    return { text, label: text };
  };
}

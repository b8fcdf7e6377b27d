import { BagError } from "../../core/errors.ts";
import { linebreakList } from "../../frontend/paragraph/linebreak-list.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import { func, moduleMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { latestDocument } from "../frontend/documents.ts";
import { language } from "../frontend/language.ts";
import { vlistClass } from "./classes.ts";
import { list } from "./functions.ts";

const options = t.options(
  { width: t.positiveDimension, leading: t.nonNegativeDimension, tolerance: t.range(t.number, 0, 10000), language },
  ["width"],
);
const settings: typeof options = t.oneOf(
  options,
  t.map(t.positiveDimension, (width) => ({ width })),
);

export default [
  moduleMembers("node", {
    linebreak: func({ head: list, settings }, ({ head, settings }, session) => {
      const { document } = latestDocument(session);
      if (document) return vlistClass.wrap(linebreakList(document.part(Typesetter), head, settings));
      throw new BagError("script", "node.linebreak needs a document for its language and hyphenation", {
        hint: "Call frontend.new first.",
      });
    }),
  }),
];

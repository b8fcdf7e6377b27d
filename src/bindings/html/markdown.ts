// markdown(text) of bag:html.
import type { Place } from "../../core/errors.ts";
import { DEFAULT_OPTIONS } from "../../markdown/context.ts";
import { convert } from "../../markdown/convert.ts";
import { normalizeLines } from "../../markdown/source.ts";
import { func, internalMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";

const options = t.options({ lang: t.string, smart: t.boolean, html: t.boolean });

export default [
  internalMembers("html", {
    markdown: func({ text: t.string, options }, ({ text, options }, { environment }) => {
      const { lang: language = DEFAULT_OPTIONS.language, smart = true, html = true } = options;
      const placeOf = (): Place => environment.log.currentPlace() ?? { file: "Markdown from a script" };
      const source = { text: normalizeLines(text), placeOf };
      return convert(source, { ...DEFAULT_OPTIONS, language, smart, html }, environment).html.text;
    }),
  }),
];

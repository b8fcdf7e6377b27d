import { scriptError } from "../core/failure.ts";
import { moduleObject } from "../core/modules.ts";
import { jsxDEV } from "./element.ts";
import { expand } from "./expand.ts";

/** The tree of a module whose default export is the document. */
export function renderTemplate({ default: root }: { default?: unknown }): string | Promise<string> {
  if (root === undefined) {
    throw scriptError("The template has no default export", "Write: export default function Page(props) { … }");
  }
  if (typeof root !== "function") return expand(root);
  return expand(jsxDEV(root, (moduleObject("bag").data ?? {}) as Record<string, unknown>));
}

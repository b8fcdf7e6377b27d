import { hostFunctions } from "../core/host.ts";
import { Markup } from "../html/markup.ts";
import * as element from "../jsx/element.ts";
import { expand } from "../jsx/expand.ts";

const host = hostFunctions<{ toHtml(tree: string): string }>("jsx");

export const Fragment = element.FRAGMENT;
export const { createElement, jsxDEV } = element;
export const jsx = (type: unknown, props: element.Props): element.Element => jsxDEV(type, props);
export const jsxs = jsx;

export async function render(root: unknown): Promise<Markup> {
  return new Markup(host.toHtml(await expand(root)));
}

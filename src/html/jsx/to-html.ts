// Writes JSX as HTML in which each start tag ends on a line of its own, so that a line tells where an element came from.
import { BagError, type Place } from "../../core/errors.ts";
import { shorten } from "../../core/shorten.ts";
import { attributesOf } from "./attributes.ts";
import type { JsxElement, JsxNode, JsxTree } from "./tree.ts";

export interface GeneratedHtml {
  readonly text: string;
  /** For each line of `text`, from 1. */
  readonly places: readonly Place[];
}

const FIRST_CHILD = 4;
const TAG_NAME = /^[a-z][\w.:-]*$/i;
const VOID_ELEMENTS = new Set("area base br col embed hr img input link meta source track wbr".split(" "));
/** The parser drops a line end that comes first in these. */
const DROPS_LINE_END = new Set(["pre", "textarea", "listing"]);
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;" };

/** `start` stands for what has no place of its own. */
export function jsxToHtml([files, nodes]: JsxTree, start: Place): GeneratedHtml {
  const places = [start, start];
  let text = "";

  function write(html: string, place: Place): void {
    const lines = html.includes("\r") ? html.replace(/\r\n?/g, "\n") : html;
    for (let at = lines.indexOf("\n"); at >= 0; at = lines.indexOf("\n", at + 1)) places.push(place);
    text += lines;
  }

  /** `parent` is the tag around the node. In SVG it is left out, since there no element holds raw text. */
  function writeNode(node: JsxNode, place: Place, parent: string | undefined): void {
    if (typeof node === "string") write(parent === "style" ? node.replace(/<\//g, "\\3c /") : escapeText(node), place);
    else if (Array.isArray(node)) writeElement(node, place, parent === undefined);
    else if ("html" in node) write(node.html, place);
    else if ("later" in node) for (const child of node.later) writeNode(child, place, parent);
    else {
      const hint = "Give it text, numbers or elements. Format a date, and write a component as <Name />.";
      throw new BagError("script", `An element cannot hold ${node.unfit}`, { place, hint });
    }
  }

  function writeElement(element: JsxElement, around: Place, isInSvg: boolean): void {
    const [tag, props, file, line] = element;
    const place = file < 0 ? around : { file: files[file], line };
    if (!TAG_NAME.test(tag))
      throw new BagError("script", `"${shorten(tag, 60)}" cannot be the name of an element`, { place });
    const name = tag.toLowerCase();
    const inner: unknown = props && Object(props.dangerouslySetInnerHTML).__html;
    try {
      text += `<${tag}${props ? attributesOf(props) : ""}\n>`;
    } catch (error) {
      if (error instanceof BagError) error.place = place;
      throw error;
    }
    places.push(place);
    if (DROPS_LINE_END.has(name)) write("\n", place);
    if (VOID_ELEMENTS.has(name) && !isInSvg) {
      if (element.length > FIRST_CHILD || inner)
        throw new BagError("script", `<${tag}> cannot have children`, { place });
      return;
    }
    if (typeof inner === "string") write(inner, place);
    const parent = name === "svg" || (isInSvg && name !== "foreignobject") ? undefined : name;
    for (let at = FIRST_CHILD; at < element.length; at++) writeNode(element[at] as JsxNode, place, parent);
    text += `</${tag}>`;
  }

  for (const node of nodes) writeNode(node, start, "");
  return { text, places };
}

function escapeText(text: string): string {
  return /[&<]/.test(text) ? text.replace(/[&<]/g, (char) => ENTITIES[char]) : text;
}

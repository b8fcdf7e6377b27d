import { parse } from "parse5";
import { appendChild, attributeOf, createElement, createText } from "../../src/css/dom.ts";
import { createStyler } from "../../src/css/styler.ts";
import { testEnvironment } from "../support/environment.ts";

export const PT = 65536;
export const PX = 49152;

function convert(node) {
  const namespace = node.namespaceURI.endsWith("svg") ? "svg" : "html";
  const element = createElement(node.tagName, node.attrs, node.sourceCodeLocation?.startLine ?? 0, namespace);
  for (const child of node.childNodes) {
    if (child.tagName) appendChild(element, convert(child));
    else if (child.nodeName === "#text") appendChild(element, createText(child.value));
  }
  return element;
}

export const parseHtml = (html) =>
  convert(parse(`<!doctype html>${html}`, { sourceCodeLocationInfo: true }).childNodes.find((node) => node.tagName));

/** Styles every element of `html` with `css`. Elements are asked for by id. */
export function styled(css, html = "<div id=a></div>", options = {}) {
  const environment = testEnvironment();
  const styler = createStyler({ environment, document: { name: "page.html", path: undefined }, ...options });
  styler.addSheet(css, options.source ?? { name: "style.css", path: undefined });
  const styles = new Map();
  const byId = new Map();
  const visit = (element, parent) => {
    styles.set(element, styler.styleOf(element, parent));
    const id = attributeOf(element, "id");
    if (id) byId.set(id, element);
    for (const child of element.children) if (child.kind === "element") visit(child, styles.get(element));
  };
  const root = parseHtml(html);
  visit(root, undefined);
  const style = (id = "a") => styles.get(byId.get(id));
  return {
    styler,
    styles,
    byId,
    style,
    pseudo: (name, id = "a") => styler.pseudoStyleOf(byId.get(id), name, style(id)),
    page: (query = {}) =>
      styler.pageStyle({ name: "", index: 1, side: "left", blank: false, ...query }, styles.get(root)),
    warnings: () => environment.logged.filter(({ level }) => level === "warn"),
  };
}

/** The style of a block with these declarations, which must cause no warning. */
export function declared(declarations, parent = "") {
  const result = styled(`body { ${parent} } #a { ${declarations} }`);
  const [warning] = result.warnings();
  if (warning) throw new Error(warning.message);
  return result.style();
}

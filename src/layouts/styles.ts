// The Publisher's CSS: selectors give values to the attributes of commands, and to markup in the data.
// Its properties are not those of browsers, so the values stay text.

import type { InputFile, Log } from "../core/environment.ts";
import { suggestName } from "../core/suggest.ts";
import { createElement, type Element } from "../css/dom.ts";
import { parseSelectors, type Selector } from "../css/selectors/parse.ts";
import { decodeSheet } from "../css/sheets/decode-sheet.ts";
import { parseStatements } from "../css/syntax/rules.ts";
import { serialize, type Token, tokenize } from "../css/syntax/tokens.ts";
import type { Sheet } from "../html/input/source.ts";
import type { Colors } from "./colors.ts";
import type { Outline } from "./grid/trace.ts";
import { type Command, sideNames } from "./language/command.ts";
import { fourSides, parseLength } from "./units.ts";

export type Declarations = ReadonlyMap<string, string>;

const same = (...names: string[]): [string, string][] => names.map((name) => [name, name]);
const PADDINGS = same("padding", ...sideNames("padding-*"));
const BACKGROUND = same("background-color");
const RULE: [string, string][] = [
  ["rulewidth", "height"],
  ["color", "background-color"],
];

/** The element that selectors know a command as, and the property that stands in for each attribute. */
const STYLED: Readonly<
  Record<string, readonly [element: string, properties: [attribute: string, property: string][]]>
> = {
  Box: ["box", [...BACKGROUND, ...PADDINGS]],
  Circle: [
    "circle",
    [...BACKGROUND, ["framecolor", "color"], ["framecolor", "border-color"], ["rulewidth", "border-width"]],
  ],
  Frame: [
    "frame",
    [
      ...BACKGROUND,
      ...same(
        "border-radius",
        ...["top-left", "top-right", "bottom-right", "bottom-left"].map((corner) => `border-${corner}-radius`),
      ),
    ],
  ],
  Image: ["img", PADDINGS],
  Paragraph: [
    "p",
    [
      ["color", "color"],
      ["fontfamily", "font-family"],
    ],
  ],
  Rule: ["rule", RULE],
  Span: [
    "span",
    [
      ...BACKGROUND,
      ["fontfamily", "font-family"],
      ...same("color", "background-padding-top", "background-padding-bottom", "letter-spacing"),
    ],
  ],
  Tablerule: ["tablerule", [...RULE, ["start", "rule-start"]]],
  Td: [
    "td",
    [
      ["align", "text-align"],
      ["valign", "vertical-align"],
      ...sideNames("border-*").map((name): [string, string] => [name, `${name}-width`]),
      ...same(...sideNames("border-*-color")),
      ...same(
        ...["color", "font-family", "textcolor", "size", "transform", "text"].map((name) => `background-${name}`),
      ),
      ...PADDINGS,
    ],
  ],
  U: ["u", same("border-style")],
};

/** The properties of commands, and those of markup. */
const KNOWN = new Set([
  ...Object.values(STYLED).flatMap(([, properties]) => properties.map(([, property]) => property)),
  ...sideNames("margin-*"),
  ...`border-collapse content display font-size font-style font-weight list-style list-style-type text-decoration white-space
    width`.split(/\s+/),
]);

function declarationsOf(tokens: readonly Token[]): [string, string][] {
  return parseStatements(tokens, true).flatMap((statement): [string, string][] => {
    if (statement.kind !== "declaration") return [];
    const { name, value } = statement;
    const text = value.length === 1 && value[0].type === "string" ? value[0].text : serialize(value).trim();
    if (name === "padding" || name === "margin") {
      return Object.entries(fourSides(text.split(/\s+/))).map(([side, length]) => [`${name}-${side}`, length]);
    }
    if (!/^border(?:-top|-right|-bottom|-left)?$/.test(name)) return [[name, text]];
    const parts = value
      .filter(({ key }) => key !== "solid")
      .map((token) => [token.type === "number" ? "width" : "color", serialize([token]).trim()]);
    const sides = name === "border" ? sideNames("border-*") : [name];
    return sides.flatMap((side) =>
      parts.map(([part, word]): [string, string] =>
        word === "none" ? [`${side}-width`, "0"] : [`${side}-${part}`, word],
      ),
    );
  });
}

export class Styles {
  readonly sheets: Sheet[] = [];
  private readonly rules: { readonly selector: Selector; readonly declarations: [string, string][] }[] = [];
  private readonly byCommand = new Map<string, Declarations>();

  /** In XTS, the HTML engine reads the sheets too, and says what it does not know. */
  constructor(
    private readonly log: Log,
    private readonly isOnlyReader: boolean,
  ) {}

  read(file: InputFile): Sheet {
    return { text: decodeSheet(file, this.log), name: file.name, path: file.path };
  }

  add(sheet: Sheet): void {
    this.sheets.push(sheet);
    for (const rule of parseStatements(tokenize(sheet.text, sheet.name, sheet.line), false)) {
      if (rule.kind !== "rule" || rule.name !== "" || !rule.body) continue;
      const selectors = parseSelectors(rule.prelude);
      if (!selectors)
        this.log.warn("A selector is invalid, so its rule is ignored", {
          place: { file: sheet.name, line: rule.line },
        });
      const declarations = declarationsOf(rule.body);
      for (const selector of selectors ?? []) this.rules.push({ selector, declarations });
      for (const [property] of this.isOnlyReader ? declarations : []) {
        if (KNOWN.has(property)) continue;
        const details = { place: { file: sheet.name, line: rule.line }, hint: suggestName(property, KNOWN) };
        this.log.warn(`The property ${property} has no effect in a layout`, details);
      }
    }
    this.rules.sort((a, b) => a.selector.specificity - b.selector.specificity);
    this.byCommand.clear();
  }

  /** What the sheets and the `style` attribute declare for the element, or for its `::before` or `::after`. */
  of(element: Element, pseudo?: "before" | "after"): Map<string, string> {
    const matching = this.rules.filter(
      ({ selector }) => selector.pseudo === pseudo && selector.possible && selector.test(element),
    );
    const own = pseudo ? undefined : element.attributes.find(({ name }) => name === "style");
    return new Map([
      ...matching.flatMap(({ declarations }) => declarations),
      ...(own ? declarationsOf(tokenize(own.value)) : []),
    ]);
  }

  /** The line that `area { border-width: … }` draws around the frames of an area. Its name is its class. */
  outlineOf(area: string, colors: Colors): Outline | undefined {
    if (this.rules.length === 0) return undefined;
    const declared = this.of(createElement("area", [{ name: "class", value: area }]));
    const [width, color] = ["width", "color"].map(
      (part) => declared.get(`border-${part}`) ?? declared.get(`border-top-${part}`),
    );
    const thickness = parseLength(width ?? "");
    return thickness ? { width: thickness, color: colors.get(color ?? "green") } : undefined;
  }

  /** By the names of the command's attributes. */
  ofCommand(command: Command): Declarations | undefined {
    const styled = this.rules.length > 0 || command.has("style") ? STYLED[command.name] : undefined;
    if (!styled) return undefined;
    const [name, properties] = styled;
    const attributes = ["class", "id", "style"].map((key) => ({ name: key, value: command.text(key) ?? "" }));
    const key = [name, ...attributes.map(({ value }) => value)].join("\0");
    let found = this.byCommand.get(key);
    if (!found) {
      const declared = this.of(createElement(name, attributes));
      found = new Map(
        properties
          .filter(([, property]) => declared.has(property))
          .map(([attribute, property]) => [attribute, declared.get(property) ?? ""]),
      );
      this.byCommand.set(key, found);
    }
    return found;
  }
}

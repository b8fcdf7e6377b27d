import type { InputFile } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { nearestName } from "../../core/suggest.ts";
import { originOf } from "../cascade/block.ts";
import { complainOfJunk, SEE_DOCS } from "../cascade/complaints.ts";
import { Probe } from "../cascade/expand.ts";
import { counterStyleReaders } from "../counters/counter-style.ts";
import { isForeign } from "../properties/foreign.ts";
import { MARGIN_BOXES } from "../style/page.ts";
import type { Junk, RawDeclaration, RawRule } from "../syntax/rules.ts";
import { excerpt, isDelim, type Token } from "../syntax/tokens.ts";
import { urlText } from "../values/image.ts";
import { Input, type Reader } from "../values/input.ts";
import { either, entryOf, named, string } from "../values/readers.ts";
import { readContainerQuery } from "./container-query.ts";
import { decodeSheet } from "./decode-sheet.ts";
import { readDescriptors } from "./descriptors.ts";
import { readFontFace } from "./font-face.ts";
import { readFontPalette } from "./font-palette.ts";
import { collectKeyframes } from "./keyframes.ts";
import { declareLayers } from "./layers.ts";
import { collectPageRule } from "./page-rule.ts";
import { parseSheet } from "./parsed-sheet.ts";
import { blockIn, type Scope, underMedia, warnAt } from "./scope.ts";
import { readScoping } from "./scoping.ts";
import { supports, supportsDeclaration } from "./supports.ts";

export const MAX_IMPORT_DEPTH = 16;
export const MAX_IMPORTS = 1000;

const PAPERLESS_RULE = /^(?:charset|namespace|viewport|view-transition|starting-style|position-try|list)$/;

/** Adds the rules of a sheet to the scope's collection. */
export function collectSheet(text: string, scope: Scope): void {
  const sheet = parseSheet(text, scope.source);
  collectBody(sheet.tokens, { ...scope, sheet });
}

export function collectFile(file: InputFile, scope: Scope): void {
  const source = { name: file.name, path: file.path };
  collectSheet(decodeSheet(file, scope.environment.log), {
    ...scope,
    source,
    importers: [...scope.importers, file.path],
  });
}

function collectBody(tokens: readonly Token[] | undefined, scope: Scope | undefined): void {
  if (!tokens || !scope) return;
  let run: (RawDeclaration | Junk)[] | undefined;
  for (const statement of scope.sheet.statementsOf(tokens, scope.selectors !== undefined)) {
    if (statement.kind === "rule") {
      scope.environment.budget.check();
      run = undefined;
      (statement.name === "" ? collectStyleRule : collectAtRule)(statement, scope);
    } else if (scope.selectors) {
      run ??= startBlock(scope);
      run.push(statement);
    } else if (statement.kind === "junk") {
      complainOfJunk(scope.environment.log, statement.tokens, originOf(scope.source, statement.line));
    }
  }
}

/** Declarations between nested rules keep their place in the order, so each run of them is a rule of its own. */
function startBlock(scope: Scope): (RawDeclaration | Junk)[] {
  const statements: (RawDeclaration | Junk)[] = [];
  const block = blockIn(scope, statements);
  const { conditions, scoping, queries } = scope;
  const rules = scope.collection.styleRules;
  for (const selector of scope.selectors ?? []) {
    if (selector.possible) rules.push({ selector, block, conditions, order: rules.length, scoping, queries });
  }
  return statements;
}

function collectStyleRule(rule: RawRule, scope: Scope): void {
  const selectors = scope.sheet.selectorsOf(rule.prelude, scope.selectors);
  if (selectors) collectBody(rule.body, { ...scope, selectors });
  else
    warnAt(
      rule,
      scope,
      `The CSS selector "${excerpt(rule.prelude)}" is invalid or unsupported`,
      selectorHint(rule.prelude),
    );
}

function selectorHint(prelude: readonly Token[]): string {
  if (isDelim(prelude[0], "/")) return "Write comments as /* … */.";
  if (isDelim(prelude[0], "}") || isDelim(prelude[0], ";")) return `Remove the stray "${prelude[0].text}" before it.`;
  return `Its whole rule is ignored. Correct it; ${SEE_DOCS}`;
}

const AT_RULES: Readonly<Record<string, (rule: RawRule, scope: Scope) => void>> = {
  media: (rule, scope) => collectBody(rule.body, underMedia(scope, rule.prelude)),
  supports(rule, scope) {
    if (supports(rule.prelude, originOf(scope.source, rule.line))) collectBody(rule.body, scope);
  },
  layer(rule, scope) {
    const layers = declareLayers(scope.layer, rule.prelude);
    if (layers && (!rule.body || layers.length === 1)) collectBody(rule.body, { ...scope, layer: layers[0] });
    else
      warnAt(rule, scope, `"@layer ${excerpt(rule.prelude)}" is invalid`, 'Write "@layer a, b;" or "@layer a { … }".');
  },
  scope(rule, scope) {
    const scoping = readScoping(rule.prelude, scope);
    if (scoping) collectBody(rule.body, { ...scope, scoping, selectors: [scoping.selector] });
    else
      warnAt(rule, scope, `"@scope ${excerpt(rule.prelude)}" is invalid`, 'Write "@scope (.card) to (.body) { … }".');
  },
  container(rule, scope) {
    const query = readContainerQuery(rule.prelude);
    if (query) collectBody(rule.body, { ...scope, queries: [...(scope.queries ?? []), query] });
    else
      warnAt(
        rule,
        scope,
        `"@container ${excerpt(rule.prelude)}" is invalid`,
        'Write "@container card (width > 5cm) { … }".',
      );
  },
  keyframes: collectKeyframes,
  "-webkit-keyframes": collectKeyframes,
  import: collectImport,
  page: collectPageRule,
  "font-face"(rule, { collection, conditions, source, environment }) {
    const face = readFontFace(rule, source, environment.log);
    if (face) collection.fontFaces.push({ face, conditions });
  },
  "font-palette-values"(rule, { collection, conditions, source, environment }) {
    collection.fontPalettes.push({ palette: readFontPalette(rule, source, environment.log), conditions });
  },
  "counter-style": collectCounterStyle,
  property: collectProperty,
};

function collectAtRule(rule: RawRule, scope: Scope): void {
  const { name } = rule;
  const collect = entryOf(AT_RULES, name);
  if (collect) collect(rule, scope);
  else if (!PAPERLESS_RULE.test(name) && !isForeign(name)) {
    const nearest = nearestName(name, Object.keys(AT_RULES));
    const otherwise = nearest ? `Did you mean "@${nearest}"?` : `What it holds is ignored. ${SEE_DOCS}`;
    const misplaced = MARGIN_BOXES.some((box) => box === name) || name === "footnote";
    warnAt(
      rule,
      scope,
      `The CSS rule "@${name}" is not supported${misplaced ? " here" : ""}`,
      misplaced ? "Put it inside @page." : otherwise,
    );
  }
}

function collectCounterStyle(rule: RawRule, scope: Scope): void {
  const { collection, conditions, source, environment } = scope;
  const [name] = rule.prelude;
  if (rule.prelude.length !== 1 || name.type !== "ident" || name.key === "none" || name.key === "decimal") {
    warnAt(
      rule,
      scope,
      `"@counter-style ${excerpt(rule.prelude)}" is invalid`,
      'Give it one name, other than "decimal" and "none".',
    );
    return;
  }
  const descriptors = readDescriptors(rule, counterStyleReaders(), source, environment.log);
  collection.counterStyles.push({ name: name.text, rule: descriptors, conditions });
}

function collectProperty(rule: RawRule, { collection, source, environment }: Scope): void {
  const anything: Reader<readonly Token[]> = (input) => {
    input.position = input.tokens.length;
    return input.tokens;
  };
  const readers = { syntax: string, inherits: named({ true: true, false: false }), "initial-value": anything };
  const { inherits = true, "initial-value": initial } = readDescriptors(rule, readers, source, environment.log);
  if (rule.prelude.length === 1) collection.registered.set(rule.prelude[0].text, { inherits, initial });
}

/** Unlike browsers, this honours an `@import` after other rules: https://drafts.csswg.org/css-cascade-5/#at-import */
function collectImport(rule: RawRule, scope: Scope): void {
  const origin = originOf(scope.source, rule.line);
  const input = new Input(rule.prelude, new Probe(origin));
  const url = input.read(either(urlText, string));
  if (url === undefined) {
    warnAt(rule, scope, `"@import ${excerpt(rule.prelude)}" is invalid`, 'Write @import "sheet.css";');
    return;
  }
  const option = (key: string): Token | undefined => (input.peek()?.key === key ? input.next() : undefined);
  const layerName = option("layer")?.items;
  const condition = option("supports")?.items;
  if (condition && !supportsDeclaration(condition, origin) && !supports(condition, origin)) return;
  const inner = underMedia(scope, rule.prelude.slice(input.position));
  const file = inner && readImport(url, rule, scope);
  if (inner && file)
    collectFile(file, { ...inner, layer: (layerName && declareLayers(scope.layer, layerName)?.[0]) ?? scope.layer });
}

function readImport(url: string, rule: RawRule, scope: Scope): InputFile | undefined {
  const { from, place } = originOf(scope.source, rule.line);
  if (scope.importers.length > MAX_IMPORT_DEPTH || ++scope.collection.imports > MAX_IMPORTS) {
    const message = `Style sheets may be imported ${MAX_IMPORT_DEPTH} deep, and ${MAX_IMPORTS} times in all`;
    throw new BagError("limit", message, { place, hint: "Join some of the sheets." });
  }
  try {
    const file = scope.environment.files.read(url, { from, place, what: "style sheet" });
    if (!scope.importers.includes(file.path)) return file;
    warnAt(rule, scope, `The style sheet ${file.name} imports itself`, "Remove this @import.");
  } catch (error) {
    if (!(error instanceof BagError) || error.kind !== "file") throw error;
    warnAt(rule, scope, `@import is ignored: ${error.message}`, error.hint ?? "Correct or remove the @import.");
  }
  return undefined;
}

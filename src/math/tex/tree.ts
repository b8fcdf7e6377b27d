// The tree that Temml parses TeX into. Its MathML is made for browsers and has lost TeX's classes, so we start here.

export interface Measure {
  readonly number: number;
  readonly unit: string;
}

export type Family = "bin" | "rel" | "open" | "close" | "punct" | "inner";
export type StyleName = "display" | "text" | "script" | "scriptscript";
export type TexList = readonly TexNode[];

export interface Supsub {
  readonly type: "supsub";
  readonly base?: TexNode | null;
  readonly sub?: TexNode | null;
  readonly sup?: TexNode | null;
  /** From \overset and its like. */
  readonly stack?: boolean;
}

export interface TexArray {
  readonly type: "array";
  readonly body: readonly TexList[];
  readonly cols?: readonly { readonly align?: string; readonly separator?: string }[];
  readonly rowGaps?: readonly (Measure | null)[];
  /** True is dashed. */
  readonly hLinesBeforeRow?: readonly (readonly boolean[])[];
  readonly envClasses: readonly string[];
  readonly scriptLevel?: StyleName;
  readonly arraystretch?: number;
  readonly arraycolsep?: Measure;
  /** True is the next number. */
  readonly tags?: readonly (TexList | boolean | null)[];
  readonly labels?: readonly string[];
}

export interface TexOperator {
  readonly type: "op" | "operatorname";
  readonly name?: string;
  readonly body?: TexList;
  readonly symbol?: boolean;
  readonly limits?: boolean;
  readonly alwaysHandleSupSub?: boolean;
  readonly suppressBaseShift?: boolean;
}

export interface TexFraction {
  readonly type: "genfrac";
  readonly numer: TexNode;
  readonly denom: TexNode;
  readonly hasBarLine: boolean;
  readonly barSize?: Measure | null;
  readonly leftDelim?: string | null;
  readonly rightDelim?: string | null;
  readonly scriptLevel: StyleName | "auto";
}

// biome-ignore format: a line for each kind
export type TexNode = Readonly<{ mode?: "math" | "text" } & (
  | Supsub | TexArray | TexOperator | TexFraction
  | { type: "mathord" | "textord" | "spacing"; text: string }
  | { type: "atom"; family: Family; text: string }
  | { type: "ordgroup" | "phantom" | "pmb" | "not" | "hbox"; body: TexList; semisimple?: boolean }
  | { type: "vphantom" | "hphantom" | "vcenter" | "reflect"; body: TexNode }
  | { type: "mclass"; mclass: string; body: TexList }
  | { type: "font"; font: string; body: TexNode }
  | { type: "text"; font?: string; body: TexList }
  | { type: "color"; color: string; body: TexList }
  | { type: "styling"; scriptLevel: StyleName; body: TexList }
  | { type: "sizing"; funcName: string; body: TexList }
  | ({ type: "mathchoice" } & Record<StyleName, TexList>)
  | { type: "leftright" | "delimiter"; left: string; right: string; body: TexList }
  | { type: "middle"; delim: string }
  | { type: "delimsizing"; delim: string; size: number; mclass: string }
  | { type: "sqrt"; body: TexNode; index?: TexNode | null }
  | { type: "accent" | "accentUnder" | "horizBracket"; label: string; base: TexNode; isStretchy?: boolean; isOver?: boolean }
  | { type: "enclose"; label: string; body: TexNode; backgroundColor?: string; borderColor?: string }
  | { type: "cancelto"; body: TexNode; to: TexNode }
  | { type: "xArrow" | "stackedArrow"; name: string; body?: TexNode | null; below?: TexNode | null }
  | { type: "multiscript"; base: TexNode; isSideset?: boolean; prescripts?: Supsub | null; postscripts?: Supsub | null }
  | { type: "kern"; dimension: Measure }
  | { type: "rule"; width: Measure; height: Measure; shift?: Measure | null }
  | { type: "raise"; dy: Measure; body: TexNode }
  | { type: "smash"; body: TexNode; smashHeight?: boolean; smashDepth?: boolean }
  | { type: "lap"; alignment: string; body: TexNode }
  | { type: "sfrac"; numerator: string; denominator: string }
  | { type: "verb"; body: string }
  | { type: "cdlabelparent"; fragment: TexNode }
  | { type: "cdlabel"; side: string; label: TexNode }
  | { type: "tag"; body: TexList; tag: TexList }
  | { type: "label"; string: string }
  | { type: "ref"; funcName: string; string: string }
  | { type: "cr" | "internal" | "noTag" | "envTag" }
)>;

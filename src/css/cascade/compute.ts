import type { Log } from "../../core/environment.ts";
import { type Field, registry } from "../properties/registry.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import { type Origin, readAll, type ValueContext } from "../values/input.ts";
import { relativeUnitSize, type UnitBasis } from "../values/relative-units.ts";
import { adjust, type Draft } from "./adjust.ts";
import type { Assignment } from "./block.ts";
import type { Cascaded } from "./cascade.ts";
import { complain, complainOfMissingVariable } from "./complaints.ts";
import { changeDefaultSize, settleDefaultSize } from "./default-size.ts";
import { type Declaration, expand, isSupported, type Specified } from "./expand.ts";
import { substitute, VariableScope, type VariableState } from "./variables.ts";
import { type Flow, fieldOf } from "./writing-mode.ts";
import { zoomed } from "./zoom.ts";

/** What all styles of a document are computed with. */
export interface Surroundings extends UnitBasis, VariableState {
  readonly log: Log;
  /** Declarations that were warned of already. Without it, none causes a warning. */
  readonly reported: Set<Declaration> | undefined;
  readonly onStyle?: () => void;
}

const UNSET: Specified = { kind: "unset" };

/** All styles are copies of the one initial style, which gives them one shape in V8. */
function copyOfInitial(fields: readonly Field[], from: ComputedStyle): Draft {
  const style: Record<Field, unknown> = { ...registry().initial };
  for (const field of fields) style[field] = from[field];
  return style as Draft;
}

export function deriveStyle(style: ComputedStyle, changes: Partial<ComputedStyle>): ComputedStyle {
  return Object.assign(copyOfInitial(Object.keys(style) as Field[], style), changes);
}

const withoutZoom = new WeakMap<ComputedStyle, ComputedStyle>();

/** The root's style for the pages to inherit from: paper has its size whatever the zoom. */
export function unzoomed(root: ComputedStyle): ComputedStyle {
  if (root.effectiveZoom === 1) return root;
  const plain = withoutZoom.get(root) ?? deriveStyle(root, { effectiveZoom: 1 });
  withoutZoom.set(root, plain);
  return plain;
}

/** Computes one style: https://drafts.csswg.org/css-cascade-5/#computed */
class Computation implements ValueContext {
  readonly style: Draft;
  origin: Origin = { from: undefined, place: { file: "" }, builtIn: true };
  private expanded: Map<Declaration, Specified[] | undefined> | undefined;

  constructor(
    readonly parent: ComputedStyle,
    private readonly surroundings: Surroundings,
  ) {
    this.style = copyOfInitial(registry().inheritedFields, parent);
  }

  get zoom(): number {
    return this.style.effectiveZoom;
  }

  relativeUnit(unit: string): number | undefined {
    return relativeUnitSize(unit, this.style, this.surroundings);
  }

  scriptScales(): readonly [number, number] | undefined {
    return this.surroundings.measureFont?.(this.parent).scriptScales;
  }

  assign({ target, value, origin }: Assignment): void {
    this.origin = origin;
    const field = fieldOf(target, this.style);
    const specified =
      value.kind === "pending" ? (this.expandPending(value.declaration)?.[value.index] ?? UNSET) : value;
    let computed: unknown;
    if (specified.kind === "constant" && this.zoom === 1) computed = specified.value;
    else if ("tokens" in specified) computed = readAll(specified.tokens, this, specified.read);
    if (computed === undefined) {
      const inherits = specified.kind === "inherit" || (specified.kind !== "initial" && target.inherited);
      computed = (inherits ? this.parent : registry().initial)[field];
    }
    const { fontFamily } = this.style;
    (this.style as Record<Field, unknown>)[field] = computed ?? undefined;
    if (field === "fontSize") settleDefaultSize(this.style, specified);
    if (field === "fontFamily") changeDefaultSize(this.style, fontFamily);
    if (field === "zoom") Object.assign(this.style, zoomed(this.parent, this.style.zoom));
  }

  reject(declaration: Declaration): void {
    const { log, reported } = this.surroundings;
    if (!reported || reported.has(declaration)) return;
    reported.add(declaration);
    complain(log, declaration.name, declaration.value, declaration.origin);
  }

  expandPending(declaration: Declaration): Specified[] | undefined {
    this.expanded ??= new Map();
    if (this.expanded.has(declaration)) return this.expanded.get(declaration);
    const { name, origin } = declaration;
    const { log, reported } = this.surroundings;
    const tokens = substitute(declaration, this.style.variables);
    const values = tokens && isSupported(name) ? expand(name, tokens, origin) : undefined;
    // Frameworks switch declarations off with empty variables.
    if (!values && tokens?.length !== 0 && reported && !reported.has(declaration)) {
      reported.add(declaration);
      if (tokens) complain(log, name, tokens, origin);
      else complainOfMissingVariable(log, declaration, this.style.variables);
    }
    this.expanded.set(declaration, values);
    return values;
  }
}

/** `cascadeFor` gives the winning declarations once the flow, on which logical properties depend, is known. */
export function computeStyle(
  cascadeFor: (flow: Flow) => Cascaded,
  parent: ComputedStyle | undefined,
  surroundings: Surroundings,
): ComputedStyle {
  surroundings.onStyle?.();
  const computation = new Computation(parent ?? registry().initial, surroundings);
  const { style } = computation;
  const { assignments, variables, doubtful, rejected } = cascadeFor(style);
  if (variables.size > 0 || surroundings.registered.size > 0)
    style.variables = new VariableScope(variables, style.variables, surroundings);
  for (const assignment of assignments) {
    if (assignment.target.ltr !== "direction" && assignment.target.ltr !== "writingMode") break;
    computation.assign(assignment);
  }
  for (const assignment of cascadeFor(style).assignments) computation.assign(assignment);
  if (style.display !== "none") {
    for (const declaration of doubtful) computation.expandPending(declaration);
    for (const declaration of rejected) computation.reject(declaration);
  }
  adjust(style, parent);
  return style;
}

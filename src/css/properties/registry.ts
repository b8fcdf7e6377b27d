import type { ComputedStyle } from "../style/computed-style.ts";
import type { Reader } from "../values/input.ts";
import { alignmentLonghands, alignmentShorthands } from "./alignment.ts";
import { backgroundLonghands, backgroundShorthands } from "./background.ts";
import { borderLonghands, borderShorthands } from "./border.ts";
import { boxLonghands, boxShorthands } from "./box.ts";
import { breakLonghands, breakShorthands } from "./breaks.ts";
import { columnLonghands, columnShorthands } from "./columns.ts";
import { contentLonghands, contentShorthands } from "./content.ts";
import { inherited, type Longhands, own, type Shorthand } from "./definition.ts";
import { flexLonghands, flexShorthands } from "./flex.ts";
import { fontLonghands, fontShorthands } from "./font.ts";
import { gridLonghands, gridShorthands } from "./grid.ts";
import { logicalLonghands, logicalShorthands } from "./logical.ts";
import { mathematicsLonghands } from "./mathematics.ts";
import { pageLonghands } from "./page.ts";
import { positionCompanions, positionLonghands, positionShorthands } from "./position.ts";
import { tableLonghands } from "./table.ts";
import { textCompanions, textLonghands, textShorthands } from "./text.ts";

export type Field = keyof ComputedStyle;

/** A longhand, physical or logical. */
export interface Property {
  /** The field that it sets, by the direction of the text. */
  readonly ltr: Field;
  readonly rtl: Field;
  /** Whether those fields are in the terms of the writing mode. */
  readonly isLogical?: boolean;
  readonly inherited: boolean;
  readonly read: Reader<unknown>;
  /** Further fields that its value sets. */
  readonly companions: readonly (readonly [Field, Reader<unknown>])[] | undefined;
}

export interface Registry {
  readonly longhands: ReadonlyMap<string, Property>;
  readonly shorthands: ReadonlyMap<string, Shorthand>;
  /** The initial values, with `currentcolor` and border widths not yet resolved. */
  readonly initial: ComputedStyle;
  readonly inheritedFields: readonly Field[];
}

let built: Registry | undefined;

export function registry(): Registry {
  built ??= buildRegistry();
  return built;
}

function allLonghands(): Longhands<ComputedStyle> {
  return {
    ...boxLonghands(),
    ...positionLonghands(),
    ...borderLonghands(),
    ...backgroundLonghands(),
    ...fontLonghands(),
    ...textLonghands(),
    ...contentLonghands(),
    ...tableLonghands(),
    ...alignmentLonghands(),
    ...flexLonghands(),
    ...gridLonghands(),
    ...columnLonghands(),
    ...breakLonghands(),
    ...mathematicsLonghands(),
    ...pageLonghands(),
    variables: inherited(undefined),
    blockifiesChildren: own(false),
  };
}

function allShorthands(): Map<string, Shorthand> {
  const groups = [
    boxShorthands(),
    positionShorthands(),
    borderShorthands(),
    backgroundShorthands(),
    fontShorthands(),
    textShorthands(),
    contentShorthands(),
    alignmentShorthands(),
    flexShorthands(),
    gridShorthands(),
    columnShorthands(),
    breakShorthands(),
    logicalShorthands(),
  ];
  return new Map(groups.flatMap((group) => Object.entries(group)));
}

function propertyName(field: string): string {
  const name = field.replace(/[A-Z]/g, "-$&").toLowerCase();
  if (name === "lang") return "-bag-lang";
  return name.startsWith("bag-") ? `-${name}` : name;
}

function buildRegistry(): Registry {
  const definitions = allLonghands();
  const fields = Object.keys(definitions) as Field[];
  const allCompanions = { ...positionCompanions(), ...textCompanions() };
  // Fields that start as `undefined` take any value later without V8 changing the object's shape.
  const initial: Record<string, unknown> = Object.fromEntries(fields.map((field) => [field, undefined]));
  const longhands = new Map<string, Property>();
  for (const field of fields) {
    const { read, inherited } = definitions[field];
    initial[field] = definitions[field].initial;
    const name = propertyName(field);
    const companions = allCompanions[name] && (Object.entries(allCompanions[name]) as [Field, Reader<unknown>][]);
    if (read) longhands.set(name, { ltr: field, rtl: field, inherited, read, companions });
  }
  for (const [name, sides] of logicalLonghands()) {
    const [ltr, rtl] = [longhands.get(sides[0]), longhands.get(sides[1])];
    if (ltr && rtl) longhands.set(name, { ...ltr, rtl: rtl.rtl, isLogical: true });
  }
  return {
    longhands,
    shorthands: allShorthands(),
    initial: initial as unknown as ComputedStyle,
    inheritedFields: fields.filter((field) => definitions[field].inherited),
  };
}

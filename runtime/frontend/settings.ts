// The settings of Texts, shared as JavaScript engines share the shapes of objects: each is a step from another.
// The host checks a step the first time it is taken, so a Text crosses with one number for all its settings.
import { SETTING_ALIASES } from "../../src/sandbox/protocol.ts";
import { refusingChanges } from "../core/copies.ts";
import { hostFunctions } from "../core/host.ts";
import { ScaledPoint } from "../core/scaled-point.ts";
import { encode, toWire } from "../core/wire.ts";

const host = hostFunctions<{
  withSetting(id: number, name: string, value: unknown): number;
  lengthOf(id: number, name: string): ScaledPoint | undefined;
}>("text");

/** Equal for values that mean the same. */
function tokenOf(value: object): unknown {
  if (ScaledPoint.is(value)) return `\0${value.sp}`;
  return toWire in value ? value : `\0${JSON.stringify(encode(value))}`;
}

export class Settings {
  private steps: Map<string, Map<unknown, Settings>> | undefined;

  constructor(
    readonly id: number,
    private readonly last?: { readonly from: Settings; readonly name: string; readonly value: unknown },
  ) {}

  with(name: string, value: unknown): Settings {
    const token = typeof value === "object" && value !== null ? tokenOf(value) : value;
    const known = this.steps?.get(name)?.get(token);
    if (known) return known;
    const own = SETTING_ALIASES.get(name) ?? name;
    const next = new Settings(host.withSetting(this.id, own, value), { from: this, name: own, value });
    this.steps ??= new Map();
    this.steps.set(name, (this.steps.get(name) ?? new Map()).set(token, next));
    return next;
  }

  withAll(values: Readonly<Record<string, unknown>>): Settings {
    let settings: Settings = this;
    let unique: string[] | undefined;
    for (const name in values) {
      if (name === "hyperlink" || name === "destination" || name === "mark") unique = [...(unique ?? []), name];
      else settings = settings.with(name, values[name]);
    }
    // These seldom repeat, and every step after one of them would be new as well.
    if (unique) for (const name of unique) settings = settings.with(name, values[name]);
    return settings;
  }

  /** A length as a ScaledPoint, and anything else as it was given. */
  get(given: string): unknown {
    const name = SETTING_ALIASES.get(given) ?? given;
    return host.lengthOf(this.id, name) ?? refusingChanges(this.given().get(name), `The setting ${name}`);
  }

  /** The settings that are set, in order. */
  given(): Map<string, unknown> {
    const steps = [];
    for (let step = this.last; step; step = step.from.last) steps.push(step);
    const values = new Map<string, unknown>();
    for (const { name, value } of steps.reverse()) {
      if (value === undefined || value === null) values.delete(name);
      else values.set(name, value);
    }
    return values;
  }
}

export const NO_SETTINGS = new Settings(0);

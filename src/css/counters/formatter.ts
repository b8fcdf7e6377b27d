import type { Log } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import { nearestName } from "../../core/suggest.ts";
import type { CounterStyleName } from "../style/content.ts";
import type { CounterStyleRule, System } from "./counter-style.ts";
import { predefinedNames, predefinedStyle } from "./predefined.ts";
import { MAX_SYMBOLS, SYSTEMS } from "./systems.ts";

/** Longer chains of `extends` or `fallback` end in `decimal`, and so do cycles. */
const MAX_STEPS = 16;

const systemOf = ({ system }: CounterStyleRule): System => (system && "name" in system ? system.name : "symbolic");

function inRange(value: number, rule: CounterStyleRule): boolean {
  if (rule.range && rule.range !== "auto") return rule.range.some(([least, most]) => least <= value && value <= most);
  return value >= 0 || ["cyclic", "numeric", "fixed"].includes(systemOf(rule));
}

/** https://drafts.csswg.org/css-counter-styles-3/#generate-a-counter */
function represent(value: number, rule: CounterStyleRule): string | undefined {
  const system = systemOf(rule);
  const signed = value < 0 && system !== "cyclic" && system !== "fixed";
  const text = inRange(value, rule) ? SYSTEMS[system](signed ? -value : value, rule.symbols ?? [], rule) : undefined;
  if (text === undefined) return undefined;
  const [before, after = ""] = signed ? (rule.negative ?? ["-"]) : [""];
  const missing = rule.pad ? Math.min(rule.pad[0], MAX_SYMBOLS) - [...(before + text + after)].length : 0;
  return before + (rule.pad?.[1].repeat(Math.max(0, missing)) ?? "") + text + after;
}

/** Writes counter values in the predefined styles and those of a document. */
export class CounterFormatter {
  private readonly resolved = new Map<string, CounterStyleRule>();

  constructor(
    private readonly defined: ReadonlyMap<string, CounterStyleRule>,
    private readonly log: Log,
    private readonly placeOf: (name: string) => Place | undefined,
  ) {}

  format(value: number, style: CounterStyleName): string {
    if (style === "none") return "";
    if (typeof style === "object" && "literal" in style) return style.literal;
    const whole = Number.isFinite(value) ? Math.trunc(value) : 0;
    let rule = this.ruleOf(style);
    for (let step = 0; step < MAX_STEPS; step++) {
      const text = represent(whole, rule);
      if (text !== undefined) return text;
      rule = this.ruleOf(rule.fallback ?? "decimal");
    }
    return String(whole);
  }

  marker(value: number, style: CounterStyleName): string {
    if (style === "none" || (typeof style === "object" && "literal" in style)) return this.format(value, style);
    const { prefix = "", suffix = ". " } = this.ruleOf(style);
    return prefix + this.format(value, style) + suffix;
  }

  private ruleOf(style: Exclude<CounterStyleName, { literal: string }>): CounterStyleRule {
    if (typeof style === "object") return { system: { name: style.system }, symbols: style.symbols, suffix: " " };
    const rule = this.resolved.get(style) ?? this.resolve(style, 0);
    this.resolved.set(style, rule);
    return rule;
  }

  private resolve(name: string, depth: number): CounterStyleRule {
    const rule = (depth < MAX_STEPS ? this.defined.get(name) : undefined) ?? predefinedStyle(name.toLowerCase());
    if (!rule) {
      const nearest = nearestName(name, [...this.defined.keys(), ...predefinedNames()]);
      const hint = nearest && nearest !== name ? `Did you mean "${nearest}"?` : "Define it with @counter-style.";
      this.log.warn(`The counter style "${name}" is unknown, so decimal numbers are used`, {
        place: this.placeOf(name),
        hint,
      });
      return this.resolve("decimal", depth);
    }
    if (!rule.system || !("extends" in rule.system)) return rule;
    const base = this.resolve(rule.system.extends, depth + 1);
    return { ...base, ...rule, system: base.system };
  }
}

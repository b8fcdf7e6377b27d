// The settings of rows and cells. Those that are set alike share one Look, which the host checks and reads once.
import { hostFunctions } from "../core/host.ts";
import { ScaledPoint } from "../core/scaled-point.ts";

export type Kind = "table" | "row" | "cell";
export type Settings = Readonly<Record<string, unknown>>;

interface TableFunctions {
  settingNames(kind: Kind): string[];
  check(kind: Kind, settings: unknown): void;
  create(settings: Settings, rows: unknown, more: (() => unknown) | undefined): object;
}

export const tables: TableFunctions = hostFunctions("tables");

/** A script that gives every cell a colour of its own must not fill the memory with looks. */
const MOST_KNOWN = 4096;
let knownCount = 0;

export class Look {
  static readonly plain = { row: new Look("row", {}), cell: new Look("cell", {}) };
  readonly #known = new Map<string, Map<unknown, Look>>();

  constructor(
    readonly kind: Kind,
    readonly settings: Settings,
  ) {}

  with(name: string, value: unknown): Look {
    const key = typeof value === "object" && ScaledPoint.is(value) ? `${value.sp}sp` : value;
    const known = this.#known.get(name)?.get(key);
    if (known) return known;
    tables.check(this.kind, { [name]: value });
    const look = new Look(this.kind, { ...this.settings, [name]: value });
    if (++knownCount > MOST_KNOWN) {
      knownCount = 0;
      for (const root of Object.values(Look.plain)) root.#known.clear();
    }
    this.#known.set(name, (this.#known.get(name) ?? new Map()).set(key, look));
    return look;
  }
}

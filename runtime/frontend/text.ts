import type { Tagged } from "../../src/sandbox/protocol.ts";
import { scriptError } from "../core/failure.ts";
import { guardClass } from "../core/host.ts";
import { ScaledPoint } from "../core/scaled-point.ts";
import { encode, encodeText, tagged, toWire } from "../core/wire.ts";
import { NO_SETTINGS, type Settings } from "./settings.ts";
import { isShown } from "./shown.ts";

type SettingValues = Record<string, unknown>;

/** Strings, boxes and other Texts, with settings. It stays in the script until it is formatted. */
export class Text {
  #settings: Settings = NO_SETTINGS;
  #items: unknown[] = [];

  constructor(settings?: SettingValues) {
    if (settings !== undefined && settings !== null) this.apply(settings);
  }

  get items(): unknown[] {
    return this.#items;
  }

  set items(items: unknown) {
    const checked: unknown[] = [];
    addItem(checked, items);
    this.#items = checked;
  }

  get settings(): SettingValues {
    const read = (name: string | symbol): unknown =>
      typeof name === "symbol" || name in Object.prototype || name === "toJSON" || name === "then"
        ? Reflect.get({}, name)
        : this.#settings.get(name);
    const has = (name: string | symbol): boolean => typeof name === "string" && this.#settings.given().has(name);
    return new Proxy(
      {},
      {
        get: (_, name) => read(name),
        set: (_, name, value) => Boolean(this.set(String(name), value)),
        deleteProperty: (_, name) => Boolean(this.set(String(name), undefined)),
        has: (_, name) => has(name),
        ownKeys: () => [...this.#settings.given().keys()],
        getOwnPropertyDescriptor: (_, name) =>
          has(name) ? { value: read(name), writable: true, enumerable: true, configurable: true } : undefined,
      },
    );
  }

  append(...items: unknown[]): this {
    for (let index = 0; index < items.length; index++) addItem(this.#items, items[index]);
    return this;
  }

  set(name: string, value: unknown): this {
    this.#settings = this.#settings.with(name, value);
    return this;
  }

  apply(settings: SettingValues): this {
    if (typeof settings !== "object" || settings === null || Array.isArray(settings) || toWire in settings) {
      const hint = 'Content goes into append: frontend.text({ font_size: 10 }).append("Hello").';
      throw scriptError("The settings of a Text must be a plain object", hint);
    }
    this.#settings = this.#settings.withAll(settings);
    return this;
  }

  [toWire](): Tagged {
    const items = this.#items;
    const data: unknown[] = [this.#settings.id];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      data[index + 1] = typeof item === "string" ? encodeText(item) : encode(item);
    }
    return tagged("Text", data);
  }
}

/** The host checks items too, but only when the Text is formatted, far from the line that was wrong. */
function addItem(items: unknown[], item: unknown): void {
  if (typeof item === "string" || Number.isFinite(item) || typeof item === "bigint") items.push(item);
  else if (Array.isArray(item)) for (const inner of item) addItem(items, inner);
  else if (typeof item === "object" && item !== null && (toWire in item || ScaledPoint.is(item))) items.push(item);
  else if (item === undefined)
    throw scriptError("A Text cannot hold undefined", "Check the field's name. If it may be missing, add ?? null.");
  else if (isShown(item, "A Text")) {
    const shown = Object(item) === item ? `this ${typeof item}` : String(item);
    throw scriptError(`A Text cannot hold ${shown}`, "Give it strings, numbers, Texts, boxes, images or tables.");
  }
}

guardClass(Text, "Text");

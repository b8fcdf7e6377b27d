import { BagError } from "../core/errors.ts";
import type { Tagged } from "./protocol.ts";
import {
  type ClassIdentity,
  GuestObject,
  HostObject,
  isPlainObject,
  ScaledPoint,
  type ScriptFunction,
  ScriptReference,
  Utf8Text,
} from "./values.ts";

export const MAX_DEPTH = 400;

/** The host's half of turning values into JSON and back. `runtime/core/wire.ts` is the other. */
export class Wire {
  /** Bytes and long strings cross beside the JSON, which names them by number. */
  private readonly parcels = new Map<number, Uint8Array>();
  private readonly texts = new Map<number, string>();
  readonly classes = new Map<string, ClassIdentity>();
  private readonly objects = new Map<number, HostObject>();
  private readonly ids = new Map<ClassIdentity, Map<object, number>>();
  private readonly references = new Map<number, ScriptReference>();
  private lastId = 0;
  private sawTag = false;

  constructor(private readonly functionOf: (id: number) => ScriptFunction) {}

  /**
   * JSON after a mark: "=" if it is the value itself, so that the script need not search it for tags, else "$". After
   * "'" comes the number of a parcel of text.
   */
  stringify(value: unknown): string {
    if (value instanceof Utf8Text) return `'${this.addParcel(value.bytes)}`;
    if (typeof value === "string" && value.length > 256 && !/[\0\p{Cs}]/u.test(value))
      return `'${this.addParcel(Buffer.from(value))}`;
    this.sawTag = false;
    const json = JSON.stringify(this.encode(value, 0));
    return (this.sawTag ? "$" : "=") + json;
  }

  parse(json: string): unknown {
    const value: unknown = JSON.parse(json);
    return json.includes('"$"') ? this.revive(value) : value;
  }

  addParcel(bytes: Uint8Array): number {
    this.parcels.set(++this.lastId, bytes);
    return this.lastId;
  }

  takeParcel(id: number): Uint8Array {
    const bytes = this.parcels.get(id) ?? new Uint8Array();
    this.parcels.delete(id);
    return bytes;
  }

  /** Keeps a string that was `length` long in the script. Returns 0 if a NUL or a lone surrogate has spoilt it. */
  addText(text: string, length: number): number {
    if (text.length !== length || text.includes("\ufffd")) return 0;
    this.texts.set(++this.lastId, text);
    return this.lastId;
  }

  private takeText(id: number): string {
    const text = this.texts.get(id) ?? "";
    this.texts.delete(id);
    return text;
  }

  objectOf(id: number): HostObject | undefined {
    return this.objects.get(id);
  }

  /** Lets go of an object that the script has dropped. */
  release(id: number): void {
    const object = this.objects.get(id);
    if (object) this.ids.get(object.type)?.delete(object.target);
    this.objects.delete(id);
  }

  /** From now on the script may ask what the class is like. */
  introduce(type: ClassIdentity): void {
    this.classes.set(type.name, type);
    if (type.parent) this.introduce(type.parent);
  }

  private idOf(object: HostObject): number {
    let ids = this.ids.get(object.type);
    if (!ids) {
      ids = new Map();
      this.ids.set(object.type, ids);
      this.introduce(object.type);
    }
    const known = ids.get(object.target);
    if (known !== undefined) return known;
    ids.set(object.target, ++this.lastId);
    this.objects.set(this.lastId, object);
    return this.lastId;
  }

  private tag(name: string, v?: unknown, c?: string): Tagged {
    this.sawTag = true;
    return { $: name, v, c };
  }

  private encode(value: unknown, depth: number): unknown {
    if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
    if (typeof value === "number") return Number.isFinite(value) ? value : this.tag("number", String(value));
    if (value === undefined) return this.tag("undefined");
    if (typeof value === "bigint") return this.tag("bigint", String(value));
    if (value instanceof ScaledPoint) return this.tag("sp", value.sp);
    if (value instanceof HostObject) return this.tag("host", this.idOf(value), value.type.name);
    if (value instanceof ScriptReference) return this.tag("reference", value.id);
    if (value instanceof Date) return this.tag("date", value.getTime());
    if (value instanceof Uint8Array) return this.tag("bytes", this.addParcel(value));
    if (depth > MAX_DEPTH) throw new BagError("script", `The data contains itself or nests over ${MAX_DEPTH} deep`);
    if (Array.isArray(value)) return value.map((item) => this.encode(item, depth + 1));
    if (ArrayBuffer.isView(value)) return Array.from(value as Int32Array);
    if (!isPlainObject(value)) throw new Error(`${Object.prototype.toString.call(value)} cannot be given to a script`);
    const copy: Record<string, unknown> = Object.hasOwn(value, "__proto__") ? Object.create(null) : {};
    for (const key in value) copy[key] = this.encode(value[key], depth + 1);
    return "$" in value ? this.tag("entries", Object.entries(copy)) : copy;
  }

  private revive(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) value[index] = this.revive(value[index]);
      return value;
    }
    if ("$" in value) return this.reviveTagged(value as Tagged);
    const object = value as Record<string, unknown>;
    for (const key in object) object[key] = this.revive(object[key]);
    return object;
  }

  private reviveTagged({ $: tag, v: value }: Tagged): unknown {
    switch (tag) {
      case "undefined":
        return undefined;
      case "sp":
        return new ScaledPoint(Math.round(Number(value)));
      case "host":
        return this.objects.get(Number(value));
      case "number":
        return Number(value);
      case "bigint":
        return BigInt(String(value));
      case "date":
        return new Date(Number(value));
      case "bytes":
        return this.takeParcel(Number(value));
      case "text":
        return this.takeText(Number(value));
      case "entries":
        return Object.fromEntries(this.revive(value) as [string, unknown][]);
      case "function":
      case "reference":
        return this.referenceOf(Number(value), tag === "function");
      default:
        return new GuestObject(tag, this.revive(value));
    }
  }

  private referenceOf(id: number, isFunction: boolean): ScriptReference {
    const reference = this.references.get(id) ?? new ScriptReference(id, isFunction ? this.functionOf(id) : undefined);
    this.references.set(id, reference);
    return reference;
  }
}

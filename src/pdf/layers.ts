// The layers of a file that is read (ISO 32000-1, 8.11.4).
import { type Dictionary, get, listAt, resolve, type Value } from "./reader/values.ts";
import { textAt } from "./text.ts";

export interface Layer {
  readonly link: Value;
  readonly name: string;
  readonly visible: boolean;
  readonly printable: boolean;
}

export function layersOf(catalog: Dictionary): Layer[] {
  const properties = get(catalog, "OCProperties");
  const defaults = get(properties, "D");
  const startsOff = get(defaults, "BaseState") === "OFF";
  const others = new Set(listAt(defaults, startsOff ? "ON" : "OFF").map(resolve));
  return listAt(properties, "OCGs").flatMap((link) => {
    const visible = others.has(resolve(link)) === startsOff;
    const onPaper = get(get(get(link, "Usage"), "Print"), "PrintState");
    const printable = onPaper === null ? visible : onPaper !== "OFF";
    return resolve(link) instanceof Map ? { link, name: textAt(link, "Name") ?? "", visible, printable } : [];
  });
}

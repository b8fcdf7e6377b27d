// Optional content (ISO 32000-1, 8.11).
import { type Layer, layersOf } from "../pdf/layers.ts";
import { textString } from "../pdf/objects.ts";
import {
  type Dictionary,
  dictionary,
  dictionaryOf,
  get,
  indirect,
  listAt,
  resolve,
  type Value,
} from "../pdf/reader/values.ts";
import { UniqueNames } from "./unique-names.ts";

/** The `OCProperties` of a file with the layers of all these. A layer whose name is taken gets a number. */
export function joinLayers(catalogs: readonly Dictionary[]): Value {
  const sources = [...new Set(catalogs)].filter((catalog) => layersOf(catalog).length > 0);
  if (sources.length <= 1) return sources[0]?.get("OCProperties") ?? null;
  const names = new UniqueNames((name, count) => `${name} (${count})`);
  const layers = new Map<Value, Layer>();
  const lists: Record<string, Value[]> = { Order: [], AS: [], RBGroups: [], Locked: [] };
  for (const catalog of sources) {
    const added = layersOf(catalog).filter(({ link }) => !layers.has(resolve(link)));
    if (added.length === 0) continue;
    const given = names.claimAll(added.map(({ name }) => name));
    for (const layer of added) {
      const name = given.get(layer.name) ?? layer.name;
      if (name !== layer.name) dictionaryOf(layer.link).set("Name", textString(name));
      layers.set(resolve(layer.link), layer);
    }
    const defaults = get(get(catalog, "OCProperties"), "D");
    for (const key in lists) lists[key] = lists[key].concat(listAt(defaults, key));
    if (get(defaults, "Order") === null) lists.Order = lists.Order.concat(added.map(({ link }) => link));
  }
  const all = [...layers.values()];
  const OFF = all.filter(({ visible }) => !visible).map(({ link }) => link);
  const filled = Object.fromEntries(Object.entries({ ...lists, OFF }).filter(([, items]) => items.length > 0));
  return dictionary({ OCGs: all.map(({ link }) => link), D: dictionary({ Name: textString("Default"), ...filled }) });
}

/** The layer of that name, which is made if the file has none. */
export function layerNamed(catalog: Dictionary, name: string, printable: boolean): Value {
  const known = layersOf(catalog).find((layer) => layer.name === name && layer.printable === printable);
  if (known) return known.link;
  const Usage = printable ? null : dictionary({ Print: dictionary({ PrintState: "OFF" }) });
  const layer = indirect(dictionary({ Type: "OCG", Name: textString(name), Usage }));
  const AS = printable ? null : [dictionary({ Event: "Print", Category: ["Print"], OCGs: [layer] })];
  const OCProperties = dictionary({
    OCGs: [layer],
    D: dictionary({ Name: textString("Default"), Order: [layer], AS }),
  });
  catalog.set("OCProperties", joinLayers([catalog, dictionary({ OCProperties })]));
  return layer;
}

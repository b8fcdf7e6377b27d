import type { Level } from "../cascade/block.ts";
import { isDelim, splitAt, type Token } from "../syntax/tokens.ts";

/** https://drafts.csswg.org/css-cascade-5/#layering */
export interface Layer extends Level {
  /** In the order of first mention. Layers without a name have a symbol. */
  readonly sublayers: Map<string | symbol, Layer>;
}

const MAX_NAME_PARTS = 32;

export const createLayer = (): Layer => ({ rank: 0, sublayers: new Map() });

/** The layers that a list such as `base, theme.dark` names, which it declares if they are new; or one without a name. */
export function declareLayers(parent: Layer, prelude: readonly Token[]): Layer[] | undefined {
  const names = splitAt(prelude, ",");
  const isName = (name: Token[]): boolean =>
    name.length % 2 === 1 &&
    name.length < 2 * MAX_NAME_PARTS &&
    name.every((token, index) => (index % 2 ? isDelim(token, ".") : token.type === "ident"));
  if (prelude.length === 0) return [sublayer(parent, Symbol())];
  if (!names.every(isName)) return undefined;
  return names.map((name) =>
    name.filter((token) => token.type === "ident").reduce((layer, { text }) => sublayer(layer, text), parent),
  );
}

function sublayer(parent: Layer, name: string | symbol): Layer {
  const layer = parent.sublayers.get(name) ?? createLayer();
  parent.sublayers.set(name, layer);
  return layer;
}

/** Ranks each layer above its sublayers, from `first` on, and gives the next free rank. */
export function rankLayers(layer: Layer, first = 0): number {
  layer.rank = first;
  for (const inner of layer.sublayers.values()) layer.rank = rankLayers(inner, layer.rank);
  return layer.rank + 1;
}

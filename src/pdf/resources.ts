import type { Dict, Ref } from "./objects.ts";

export type ResourceKind = "Font" | "XObject" | "ExtGState" | "ColorSpace" | "Pattern" | "Shading" | "Properties";

/** The resources that one content stream uses. */
export class Resources {
  readonly dict: { [Kind in ResourceKind]?: Dict } = {};

  /** Lists the object and returns its name, with the slash and a space after it, ready for a content stream. */
  use(kind: ResourceKind, ref: Ref): string {
    const name = `R${ref.id}`;
    this.dict[kind] ??= {};
    this.dict[kind][name] = ref;
    return `/${name} `;
  }
}

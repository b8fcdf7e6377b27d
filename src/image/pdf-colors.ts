// Gives the device colours of an imported page a profile, where the document's output intent does not allow them.
import type { Document } from "../backend/document/document.ts";
import { needsProfile } from "../backend/standards/colors.ts";
import { DEVICE_COLORS } from "../backend/standards/instructions.ts";
import { once } from "../core/once.ts";
import type { Adapter } from "../pdf/reader/copier.ts";
import type { PdfFile } from "../pdf/reader/file.ts";
import type { Value } from "../pdf/reader/values.ts";

export interface ColorAdapter extends Adapter {
  /** With the default colour spaces that they lack. */
  resources(given: Value | undefined): Value;
}

/** The copier passes on what it does not know, such as a reference into the new file. */
const asValue = (own: unknown): Value => own as Value;

export function withProfiles(adapter: Adapter, document: Document, file: PdfFile): ColorAdapter {
  const { colors } = document;
  const defaults = once(() => Object.entries(colors.defaultsFor(["rgb", "cmyk"])));
  const resources = (given: Value = null): Value => {
    if (defaults().length === 0) return given;
    const own = file.dictionary(file.get(given, "ColorSpace"));
    const spaces = new Map([...defaults().map(([name, space]) => [name, asValue(space)] as const), ...own]);
    return new Map(file.dictionary(given)).set("ColorSpace", spaces);
  };
  // A group blends in its space, which takes a profile that works both ways. Ours for CMYK does not.
  const blendingSpace = (given: Value): Value => {
    const space = DEVICE_COLORS.get(file.resolve(given));
    return space && needsProfile(document, space) ? asValue(colors.spaceOf("rgb")) : given;
  };
  return {
    ...adapter,
    resources,
    entries: (owner, entries) =>
      adapter.entries(owner, entries).map(([key, value]): [string, Value] => {
        if (key === "Resources") return [key, resources(value)];
        return [key, key === "CS" && file.get(owner, "S") === "Transparency" ? blendingSpace(value) : value];
      }),
  };
}

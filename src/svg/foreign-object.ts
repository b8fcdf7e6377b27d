// HTML inside SVG (https://www.w3.org/TR/SVG2/embedded.html#ForeignObjectElement).
import { areaOf, type Scope } from "./context.ts";
import { showsOverflow } from "./markers.ts";
import { clipped, type Item, rectPath, transformed, union } from "./scene.ts";
import type { SvgElement } from "./tree.ts";
import { PT_PER_PX } from "./values.ts";

export function buildForeignObject(element: SvgElement, scope: Scope): Item | undefined {
  const { builder, style } = scope;
  const area = areaOf(element.attributes, scope);
  if (!(area.width > 0 && area.height > 0)) return undefined;
  builder.spend(100);
  builder.hasPixels = true;
  const laid = builder.host.layOutHtml(element, style, area, builder.styleSheets);
  if (!laid) {
    builder.ignore("<foreignObject>");
    return undefined;
  }
  const item = transformed({ ...laid, bounds: laid.extent }, [1 / PT_PER_PX, 0, 0, -1 / PT_PER_PX, area.x, area.y]);
  if (item && showsOverflow(style)) return { ...item, bounds: area, extent: union([area, item.extent]) };
  return item && clipped({ ...item, bounds: area, extent: area }, rectPath(area));
}

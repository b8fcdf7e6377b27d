import { imageNode } from "../../backend/node/create.ts";
import { barcode } from "../../frontend/barcode/draw.ts";
import { func, moduleMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { color } from "../frontend/color.ts";
import { imageNodeClass } from "../node/classes.ts";
import { figureTag, TAG_SETTINGS } from "../standards/tags.ts";

const barcodeOptions = t.options(
  {
    type: t.string,
    value: t.text,
    width: t.positiveDimension,
    height: t.positiveDimension,
    eclevel: t.string,
    quiet_zone: t.range(t.number, 0, 100),
    show_text: t.boolean,
    color,
    background: color,
    ...TAG_SETTINGS,
  },
  ["type", "value"],
);

export default [
  moduleMembers("frontend", {
    barcode: func({ options: barcodeOptions }, ({ options: { quiet_zone, show_text, ...rest } }) => {
      const node = imageNode(barcode({ ...rest, quietZone: quiet_zone, showText: show_text }));
      node.tag = figureTag(undefined, { ...rest, alt: rest.alt ?? `${rest.type}: ${rest.value}` }, "A barcode");
      return imageNodeClass.wrap(node);
    }),
  }),
];

import type { Document } from "../../backend/document/document.ts";
import { sizedImageNode } from "../../frontend/images/sizing.ts";
import { inlineSvg, parseSvgString } from "../../frontend/images/svg.ts";
import { DEFAULT_TEXT_STYLE } from "../../frontend/paragraph/text.ts";
import type { Picture } from "../../image/picture.ts";
import { classMembers, func, hostClass, method, moduleMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import type { SourceElement } from "../../svg/tree.ts";
import { documentClass } from "../frontend/classes.ts";
import { color } from "../frontend/color.ts";
import { imageNodeClass } from "../node/classes.ts";
import { figureTag, TAG_SETTINGS } from "../standards/tags.ts";
import { SIZING, sizingOf } from "./imagefile.ts";

interface ParsedSvg {
  readonly root: SourceElement;
  /** The script against which its images resolve. */
  readonly from: string | undefined;
  /** By document and colour, so that an icon used a thousand times is embedded once. */
  readonly pictures: WeakMap<Document, Map<unknown, Picture>>;
}

const svgClass = hostClass<ParsedSvg>("SvgDocument");

const svgText = t.map(
  t.string,
  (text, session): ParsedSvg => ({
    root: parseSvgString(text, session.environment.budget),
    from: session.callerFile(),
    pictures: new WeakMap(),
  }),
);

const fullOptions = t.options({ ...SIZING, ...TAG_SETTINGS, color });
/** glu gives the width alone. */
const svgOptions = t.oneOf(
  fullOptions,
  t.map(t.positiveDimension, (width): t.ValueOf<typeof fullOptions> => ({ width })),
);

export default [
  moduleMembers("frontend", {
    parse_svg_string: func({ svg: svgText }, ({ svg }) => svgClass.wrap(svg)),
  }),
  classMembers(documentClass, {
    create_svg_node: method({ svg: t.oneOf(svgClass, svgText), options: svgOptions }, (document, { svg, options }) => {
      const { color = DEFAULT_TEXT_STYLE.color } = options;
      const pictures = svg.pictures.get(document) ?? new Map<unknown, Picture>();
      const inherited = { ...DEFAULT_TEXT_STYLE, color, language: document.language };
      const picture =
        pictures.get(color) ?? inlineSvg(document, svg.root, { from: svg.from, inherited, standalone: true });
      svg.pictures.set(document, pictures.set(color, picture));
      const tag = figureTag(document, options, "An SVG image");
      return imageNodeClass.wrap(Object.assign(sizedImageNode(picture, sizingOf(options)), { tag }));
    }),
  }),
];

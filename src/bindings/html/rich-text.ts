// Markup as the content of a flow or a cell, in the font of the text around it.
import type { Document } from "../../backend/document/document.ts";
import { vlist } from "../../backend/node/create.ts";
import type { Box, VList } from "../../backend/node/nodes.ts";
import { toRgb } from "../../backend/paint/color.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import { escapeXml } from "../../core/xml-escape.ts";
import type { HtmlSource, Sheet } from "../../html/input/source.ts";
import type { HtmlBlock } from "../../html/page/block.ts";
import { Html } from "../../html/render.ts";
import type { Session } from "../../sandbox/session.ts";
import { textScope } from "../frontend/text-scope.ts";
import { NO_SETTINGS, type TextSettings } from "../frontend/text-settings.ts";
import { marginsOf } from "../frontend/text-spans.ts";
import { withTag } from "../standards/tags.ts";
import type { Flowable, FlowingBlock } from "../table/content.ts";
import { elementListener } from "./element.ts";

/** The outer margins are left to whoever places it, as those of a Text are. Notes are as small as a flow's own. */
const RICH_TEXT =
  "fn { font-size: 0.8rem } body { margin: 0 } body > :first-child { margin-top: 0 } body > :last-child { margin-bottom: 0 }";

const cssString = (text: string): string =>
  `"${text.replace(/["\\\n\r\f]/g, (char) => `\\${char.charCodeAt(0).toString(16)} `)}"`;

function sheetFor(document: Document, defaults: TextSettings, notesBefore: number): Sheet {
  const { families, size, weight, slant, leading = 0, color, hyphens } = textScope(document, defaults).style;
  const channels = toRgb(color).components.map((value) => `${100 * value}%`);
  const declarations = [
    `font: ${slant} ${weight} ${toPt(size)}pt / ${leading / size} ${families.map(cssString).join()}`,
    `color: rgb(${channels.join(" ")} / ${color.alpha})`,
    `text-align: ${defaults.halign ?? "start"}`,
    `hyphens: ${hyphens}`,
    `counter-reset: footnote ${notesBefore}`,
  ];
  return { text: `html { ${declarations.join("; ")} } ${RICH_TEXT}`, name: "bag:html", path: undefined };
}

export function flowableOf(document: Document, block: HtmlBlock, defaults: TextSettings, ownWidth?: Sp): Flowable {
  const { tag } = withTag(document, vlist(), defaults) as VList;
  return {
    widths: () => (ownWidth === undefined ? block.widths() : { min: ownWidth, max: ownWidth }),
    galley: (width, takesNotes = false) => block.galley(ownWidth ?? width, takesNotes, tag),
  };
}

export class RichText implements FlowingBlock {
  /** Known once it has been added to something. */
  footnoteCount = 0;

  constructor(
    private readonly source: HtmlSource,
    private readonly session: Session,
    /** Its footnotes are numbered on from these. */
    private readonly notesBefore: number,
  ) {}

  widths(document: Document): { min: Sp; max: Sp } {
    return this.set(document, NO_SETTINGS).widths();
  }

  format(document: Document, width: Sp): Box {
    return this.set(document, NO_SETTINGS).format(width);
  }

  flowable(document: Document, defaults: TextSettings): Flowable {
    const { top, bottom } = marginsOf(defaults);
    return { ...flowableOf(document, this.set(document, defaults), defaults), margins: { top, bottom } };
  }

  private set(document: Document, defaults: TextSettings): HtmlBlock {
    const { language } = defaults;
    const text = language ? `<!doctype html><html lang="${escapeXml(language)}">${this.source.text}` : this.source.text;
    const html = new Html({
      ...this.source,
      text,
      sheetsBefore: [sheetFor(document, defaults, this.notesBefore), ...(this.source.sheetsBefore ?? [])],
    });
    const block = html.block(document, undefined, elementListener(this.session, document));
    this.footnoteCount = block.footnoteCount;
    return block;
  }
}

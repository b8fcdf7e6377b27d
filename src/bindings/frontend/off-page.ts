// Content that a script places beyond the edge of the paper is lost, so it gets a warning.
import type { Document } from "../../backend/document/document.ts";
import type { Page } from "../../backend/document/page.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { type Sp, sp } from "../../core/sp.ts";
import type { Session } from "../../sandbox/session.ts";

const SLACK = sp(1);

interface Area {
  readonly left: Sp;
  readonly right: Sp;
  readonly top: Sp;
  readonly bottom: Sp;
}

export function warnIfOffPage(page: Page<Document>, x: Sp, y: Sp, box: Box, session: Session): void {
  if (box.width <= 0 || box.height + box.depth <= 0) return;
  const area = { left: x, right: x + box.width, top: y, bottom: y - box.height - box.depth };
  // A picture may be cropped by the page's edge on purpose; lines of text and rows hardly are.
  const isText = box.kind === "vlist" && box.list?.kind !== "image";
  const lastBaseline = isText ? y - box.height : undefined;
  if (!lossOn(page, area, lastBaseline)) return;
  const { log } = session.environment;
  const place = log.currentPlace();
  // The page's size and the bleed may yet change.
  session.onEnd(() => {
    const loss = lossOn(page, area, lastBaseline);
    if (loss) log.warn(loss.message, { place, hint: loss.hint, fields: { page: page.number } });
  });
}

function lossOn(
  page: Page<Document>,
  area: Area,
  lastBaseline: Sp | undefined,
): { message: string; hint: string } | undefined {
  const { document, width, height } = page;
  const bleed = page.bleed ?? document.bleed;
  const isOutside =
    area.top <= -bleed || area.bottom >= height + bleed || area.right <= -bleed || area.left >= width + bleed;
  // There is paper around the cut marks, for notes to the printer.
  if (isOutside && (page.showCutMarks ?? document.showCutMarks)) return undefined;
  if (isOutside) {
    const hint = "output_at takes the box's top left corner, measured from the page's lower left corner.";
    return { message: "A box lies outside the page", hint };
  }
  if (lastBaseline === undefined || lastBaseline >= -bleed - SLACK) return undefined;
  const hint = "Place it higher or make it smaller. Text and tables break over pages in a bag:flow.";
  return { message: "A box runs off the foot of the page", hint };
}

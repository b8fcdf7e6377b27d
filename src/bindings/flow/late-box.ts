// `doc.late_box`: pages refer to a form that is written after the last of them, for text such as "page 3 of 12".
import type { Document } from "../../backend/document/document.ts";
import { drawing } from "../../backend/node/create.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { translation } from "../../backend/paint/matrix.ts";
import { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import type { Ref } from "../../pdf/objects.ts";
import { classMembers, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { runCallback } from "../frontend/callbacks.ts";
import { documentClass } from "../frontend/classes.ts";
import { withinPageCallback } from "../frontend/documents.ts";
import { box, drawingClass } from "../node/classes.ts";

/** A form clips its content, and glyphs reach out of their boxes. In points. */
const OVERHANG = 72;

class LateBoxes {
  private readonly waiting: { readonly ref: Ref; readonly make: () => Box }[] = [];

  constructor(private readonly document: Document) {}

  add(width: Sp, height: Sp, make: () => Box) {
    const ref = this.document.writer.reserve();
    this.waiting.push({ ref, make });
    return drawing(width, height, 0, (painter: Painter, left, top) =>
      painter.tagged(ARTIFACT, () => painter.xObject(ref, translation(left, top))),
    );
  }

  afterPages(): void {
    for (const { ref, make } of this.waiting) {
      const content = make();
      const painter = new Painter(this.document);
      painter.box(content, 0, 0);
      const [width, height] = [toPt(content.width), toPt(content.height + content.depth)];
      const bounds = {
        x: -OVERHANG,
        y: -height - OVERHANG,
        width: width + 2 * OVERHANG,
        height: height + 2 * OVERHANG,
      };
      painter.writeForm(bounds, {}, ref);
    }
  }
}

export default [
  classMembers(documentClass, {
    late_box: method(
      { width: t.nonNegativeDimension, height: t.nonNegativeDimension, make: t.callback },
      (self, { width, height, make }, session) => {
        self.assertOpen();
        const run = (): unknown =>
          withinPageCallback(session, self, () => runCallback(session, make, [self.pages.length]));
        const result = (): Box => t.readPart("the result of late_box's function", box, run(), session);
        return drawingClass.wrap(self.part(LateBoxes).add(width, height, result));
      },
    ),
  }),
];

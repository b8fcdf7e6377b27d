// What a list holds, for scripts that do not want to walk it.
import { assertDepth, isBox, toArray } from "../../backend/node/list.ts";
import type { Node, VList } from "../../backend/node/nodes.ts";
import { glueLength, measureHorizontal } from "../../backend/node/pack.ts";
import type { Budget } from "../../core/environment.ts";
import type { Session } from "../../sandbox/session.ts";
import { scaledPoint } from "../../sandbox/values.ts";

/** It is read from the list, so it is right for the parts of a split box and after edits. */
export function describeLines(box: VList, { environment }: Session): Record<string, unknown> {
  const widths = [];
  const marks = [];
  let bottom = 0;
  for (const node of toArray(box.list)) {
    if (node.kind === "glue") bottom += Math.round(glueLength(node, box));
    else if (node.kind === "kern") bottom += node.width;
    else if (isBox(node)) bottom += node.height + node.depth;
    if (node.kind === "hlist") widths.push(scaledPoint(measureHorizontal(node.list).width));
    for (const value of marksIn(node, environment.budget, 0)) {
      marks.push({ value, line: widths.length, bottom: scaledPoint(bottom) });
    }
  }
  return { height: scaledPoint(box.height), depth: scaledPoint(box.depth), lines: widths.length, widths, marks };
}

function marksIn(node: Node, budget: Budget, depth: number): unknown[] {
  if (node.kind === "startstop")
    return typeof node.value === "string" || typeof node.value === "number" ? [node.value] : [];
  if (!("list" in node)) return [];
  assertDepth(depth);
  budget.check();
  return toArray(node.list).flatMap((inner) => marksIn(inner, budget, depth + 1));
}

/** The text of a list, from left to right, with a line for each box of a vertical list. */
export function textOfList(head: Node | null, budget: Budget, depth = 0): string {
  return textsOf(head, budget, depth).join("");
}

function textsOf(head: Node | null, budget: Budget, depth: number): string[] {
  assertDepth(depth);
  budget.check();
  return toArray(head).map((node) => {
    switch (node.kind) {
      case "phrase":
        return node.parts.map(({ word }) => word?.text ?? " ").join("");
      case "run":
        return node.word.text;
      case "glyph":
        return node.components;
      case "glue":
        return node.style || (node.width > 0 && node.prev?.kind === "glyph") ? " " : "";
      case "disc":
        return textOfList(node.replace, budget, depth + 1);
      case "hlist":
        return textOfList(node.list, budget, depth + 1);
      case "vlist":
        return textsOf(node.list, budget, depth + 1)
          .filter(Boolean)
          .join("\n");
      default:
        return "";
    }
  });
}

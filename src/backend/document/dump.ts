import type { Pt, Sp } from "../../core/sp.ts";
import { toPt } from "../../core/sp.ts";
import { escapeXml } from "../../core/xml-escape.ts";
import { assertDepth, toArray } from "../node/list.ts";
import type { Box, Node } from "../node/nodes.ts";
import { openPhrases } from "../node/open-run.ts";
import { type Matrix, transformPoint } from "../paint/matrix.ts";
import type { Page } from "./page.ts";

type Attributes = Record<string, string | number | boolean | undefined>;

const points = (length: Sp): number => Math.round(toPt(length) * 1000) / 1000;

function attributeText(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => (value === undefined || value === "" ? "" : ` ${name}="${escapeXml(String(value))}"`))
    .join("");
}

function attributesOf(node: Node): Attributes {
  const size =
    "height" in node ? { width: points(node.width), height: points(node.height), depth: points(node.depth) } : {};
  switch (node.kind) {
    case "run":
      return {
        text: node.word.text,
        width: points(node.width),
        font: node.style.font.face.postscriptName,
        size: points(node.style.font.size),
      };
    case "glyph":
      return { components: node.components, codepoint: node.id, ...size, font: node.style?.font.face.postscriptName };
    case "glue": {
      const { subtype, stretchOrder, shrinkOrder } = node;
      return {
        subtype,
        width: points(node.width),
        stretch: points(node.stretch),
        shrink: points(node.shrink),
        stretchorder: stretchOrder,
        shrinkorder: shrinkOrder,
      };
    }
    case "kern":
      return { kern: points(node.width) };
    case "penalty":
    case "disc":
      return { penalty: node.penalty };
    case "lang":
      return { lang: node.language };
    case "rule":
      return { ...size, pre: node.pre, post: node.post, hide: node.hidden };
    case "hlist":
    case "vlist":
      return { ...size, glueset: Math.round(node.glueSet * 1e4) / 1e4, badness: node.badness };
    default:
      return size;
  }
}

/** Records the nodes of each page as XML, with lengths in points. */
export class XmlDump {
  private readonly lines: string[] = [];

  beginPage({ number, width, height }: Page): void {
    if (this.lines.length > 0) this.lines.push("  </page>");
    this.lines.push(`  <page${attributeText({ number, width: points(width), height: points(height) })}>`);
  }

  /** `matrix` leads to the page's coordinates. */
  addBox(matrix: Matrix, box: Box, left: Pt, top: Pt): void {
    const [x, y] = transformPoint(matrix, left, top).map((value) => Math.round(value * 1000) / 1000);
    this.lines.push(`    <object${attributeText({ x, y })}>`);
    this.addNode(box, 3);
    this.lines.push("    </object>");
  }

  toString(): string {
    const body = this.lines.length > 0 ? [...this.lines, "  </page>"] : [];
    return ['<?xml version="1.0" encoding="UTF-8"?>', "<document>", ...body, "</document>", ""].join("\n");
  }

  private addNode(node: Node, depth: number): void {
    assertDepth(depth);
    if (node.kind === "hlist") openPhrases(node.list);
    const children = toArray("list" in node ? node.list : node.kind === "disc" ? node.replace : null);
    const indent = "  ".repeat(depth);
    this.lines.push(`${indent}<${node.kind}${attributeText(attributesOf(node))}${children.length > 0 ? ">" : "/>"}`);
    for (const child of children) this.addNode(child, depth + 1);
    if (children.length > 0) this.lines.push(`${indent}</${node.kind}>`);
  }
}

// TeX's commands that frame, move or hide a part.
import { parseColor } from "../../backend/paint/parse-color.ts";
import { BagError } from "../../core/errors.ts";
import type { MathNode, Padded } from "../model.ts";
import type { Converter } from "./atoms.ts";
import type { TexState } from "./state.ts";
import type { TexNode } from "./tree.ts";

/** LaTeX's \fboxsep, in ems. */
const FRAME_GAP = 0.3;

const NOTATIONS: Readonly<Record<string, readonly string[]>> = {
  overline: ["top"],
  underline: ["bottom"],
  cancel: ["updiagonalstrike"],
  bcancel: ["downdiagonalstrike"],
  xcancel: ["updiagonalstrike", "downdiagonalstrike"],
  sout: ["horizontalstrike"],
  angl: ["actuarial"],
  phase: ["phasorangle"],
  longdiv: ["longdiv"],
  textcircled: ["circle"],
  colorbox: [],
};

export function boxed(node: TexNode, state: TexState, convert: Converter): MathNode {
  const { style } = state;
  const { group } = convert;
  const padded = (body: MathNode, resize: Padded["resize"]): MathNode => ({ kind: "padded", style, body, resize });
  switch (node.type) {
    case "enclose": {
      const name = node.label.slice(1);
      const body = group(
        node.body,
        name === "overline" ? state.cramped : name === "boxed" ? state.named("display") : state,
      );
      const [color, background] = [node.borderColor, node.backgroundColor].map((text) =>
        text ? parseColor(text) : undefined,
      );
      const lined = color ? state.with(`color ${node.borderColor}`, () => ({ color })) : state;
      const padding = name.includes("box") ? FRAME_GAP * state.em : undefined;
      return {
        kind: "enclosure",
        style: lined.style,
        body,
        notations: NOTATIONS[name] ?? ["box"],
        padding,
        background,
      };
    }
    case "cancelto": {
      const base: MathNode = {
        kind: "enclosure",
        style,
        body: group(node.body, state),
        notations: ["updiagonalarrow"],
      };
      return { kind: "scripts", style, base, after: [{ sup: group(node.to, state.superscript) }] };
    }
    case "reflect":
      return { kind: "enclosure", style, body: group(node.body, state), notations: ["mirror"] };
    case "vphantom":
      return padded(group(node.body, state.hidden), () => ({ width: 0 }));
    case "hphantom":
      return padded(group(node.body, state.hidden), () => ({ height: 0, depth: 0 }));
    case "smash":
      return padded(group(node.body, state), () => ({
        height: node.smashHeight ? 0 : undefined,
        depth: node.smashDepth ? 0 : undefined,
      }));
    case "lap": {
      const share = node.alignment === "llap" ? 1 : node.alignment === "clap" ? 1 / 2 : 0;
      return padded(group(node.body, state), ({ width }) => ({ width: 0, x: -share * width }));
    }
    case "raise":
    case "vcenter":
      return padded(group(node.body, state), ({ height, depth }) => {
        const y = node.type === "raise" ? state.length(node.dy) : style.constants.axisHeight - (height - depth) / 2;
        return { height: height + y, depth: depth - y, y };
      });
    case "rule": {
      const [width, height, shift] = [node.width, node.height, node.shift].map((measure) =>
        measure ? state.length(measure) : 0,
      );
      return { kind: "space", style, width, height: height + shift, depth: -shift, isFilled: true };
    }
    case "sfrac": {
      const [sup, sub] = [node.numerator, node.denominator].map(
        (text): MathNode => ({ kind: "token", text, style: state.superscript.style }),
      );
      const parts = [
        padded(sup, () => ({ y: state.mu(4), height: state.mu(13) })),
        { kind: "token", text: "⁄", style } as const,
        sub,
      ];
      return { kind: "row", style, children: parts, isClosed: true };
    }
    case "cdlabelparent":
      return group(node.fragment, state);
    case "cdlabel":
      return padded(group(node.label, state.superscript), ({ width }) => ({
        width: 0,
        x: node.side === "left" ? -width : 0,
      }));
    default:
      throw new BagError("typesetting", `A formula holds a command of the kind "${node.type}", which cannot be set`);
  }
}

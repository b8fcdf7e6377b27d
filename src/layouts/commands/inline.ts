// The commands that stand within a paragraph.

import type { Link } from "../../backend/document/links.ts";
import { drawing } from "../../backend/node/create.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { newTag, ROLES, type Role, type Tag } from "../../backend/structure.ts";
import { toPt } from "../../core/sp.ts";
import { textOf } from "../../data/xpath/values.ts";
import { type Block, type Content, contentOf, LINE_BREAK, type Look } from "../content.ts";
import { pageDestination } from "../grid/printer.ts";
import { heightOf } from "../grid/surface.ts";
import type { Command } from "../language/command.ts";
import type { Handler, Handlers, Run } from "../run.ts";
import { languageTag } from "../text/languages.ts";

/** The attributes that many commands share. */
export function lookOf(command: Command, run: Run): Look {
  return {
    family: command.text("fontfamily"),
    format: command.text("textformat"),
    color: run.colors.get(command.text("color")),
    language: languageTag(command.text("language")),
  };
}

export const roleOf = (command: Command): Role | undefined => command.choice("role", ROLES);

/** Makes the tag for one place where the command's content is set. */
export function taggerOf(command: Command, run: Run, usual: Role): () => Tag | undefined {
  if (!run.document.hasTags) return () => undefined;
  const role = roleOf(command) ?? usual;
  const position = command.text("structpos");
  const details = {
    within: command.text("parent"),
    actualText: command.text("actualtext"),
    alt: command.text("description"),
    position: position === "top" ? 1 : position === "cur" ? undefined : command.count("structpos"),
    place: command.place,
  };
  return () => newTag(role, details);
}

export function linkOf(command: Command, run: Run): Link | undefined {
  const [href, name, embedded] = [command.text("href"), command.text("link"), command.text("embedded")];
  const page = command.count("page");
  const { makesLinks, linkBorder } = run.settings;
  if (!makesLinks) return undefined;
  const inside = name ?? (page === undefined ? undefined : pageDestination(page));
  const target =
    href ?? embedded ?? (inside === undefined ? command.fail("A needs an href, a link or a page") : `#${inside}`);
  return {
    target,
    description: command.text("description"),
    place: command.place,
    attachment: embedded === undefined ? undefined : { page: page ?? 1, destination: name },
    border: { ...linkBorder, color: run.colors.get(command.text("bordercolor")) ?? linkBorder.color },
  };
}

const styled =
  (lookFor: (command: Command, run: Run) => Look): Handler =>
  (command, run, out) => {
    const look = lookFor(command, run);
    out.push({ kind: "styled", look, items: run.content(command) } satisfies Content);
  };

export function linked(block: Block, link: Link): Block {
  const set: Block["set"] = (room) => {
    const box = block.set(room);
    return drawing(box.width, heightOf(box), 0, (painter: Painter, left, top) => {
      painter.box(box, left, top);
      painter.link(
        { x: left, y: top - toPt(heightOf(box)), width: toPt(box.width), height: toPt(heightOf(box)) },
        link,
      );
    });
  };
  return { ...block, set, parts: undefined };
}

export const INLINE: Handlers = {
  B: styled(() => ({ bold: true })),
  I: styled(() => ({ italic: true })),
  Sub: styled(() => ({ script: "sub" })),
  Sup: styled(() => ({ script: "super" })),
  URL: styled(() => ({ breaks: "url" })),
  Fontface: styled(lookOf),
  Color: styled((command, run) => ({ color: run.colors.get(command.required("name")) })),
  U: styled((command) => {
    const isDashed = command.flag("dashed") ?? command.text("border-style") === "dashed";
    return { lines: [{ line: "underline", style: isDashed ? "dashed" : undefined }] };
  }),
  Span: styled((command, run) => {
    const color = run.colors.get(command.text("background-color"));
    const [above = 0, below = 0] = ["top", "bottom"].map((side) => command.length(`background-padding-${side}`));
    const tag = command.has("role") ? taggerOf(command, run, "Span")() : undefined;
    return {
      ...lookOf(command, run),
      letterSpacing: command.length("letter-spacing"),
      background: color && { color, above, below },
      tag,
    };
  }),
  A(command, run, out) {
    const link = linkOf(command, run);
    const items = run.content(command);
    const only = items.length === 1 ? contentOf(items[0]) : undefined;
    out.push(only?.kind === "block" ? (link ? linked(only, link) : only) : { kind: "styled", look: { link }, items });
  },
  Br: (_command, _run, out) => void out.push(LINE_BREAK),
  HSpace(command, _run, out) {
    const width = command.length("width");
    const [leader, leaderWidth] = [command.text("leader"), command.length("leader-width")];
    out.push({
      kind: "space",
      width: width ?? command.length("minwidth"),
      stretches: width === undefined,
      leader,
      leaderWidth,
    } satisfies Content);
  },
  NoBreak(command, run, out) {
    const reduce = command.choice("reduce", ["fontsize", "cut", "keeptogether"]) ?? "keeptogether";
    const look: Look = { ...lookOf(command, run), breaks: "never" };
    const factor = reduce === "fontsize" ? (command.number("factor") ?? 0.9) : undefined;
    if (factor !== undefined && !(factor > 0 && factor < 1))
      command.fail('"factor" of NoBreak must lie between 0 and 1');
    const fitting = { width: command.extent("maxwidth"), factor, ellipsis: command.text("text") };
    const items = run.content(command);
    out.push(
      (reduce === "keeptogether"
        ? { kind: "styled", look, items }
        : { kind: "fitted", look, items, ...fitting }) satisfies Content,
    );
  },
  Initial(command, run, out) {
    out.push({
      kind: "initial",
      look: lookOf(command, run),
      padding: command.lengths("padding-*"),
      items: run.content(command),
    } satisfies Content);
  },
  Action: (command, run, out) => void run.execute(command.children, out),
  Mark(command, run, out) {
    const options = {
      appends: command.flag("append") ?? false,
      isTarget: command.flag("pdftarget") ?? false,
      rise: command.length("shiftup") ?? 0,
    };
    out.push({ kind: "action", effect: run.marks.mark(textOf(command.select()), options) } satisfies Content);
  },
  Bookmark(command, run, out) {
    const title = textOf(command.select()).replace(/\s+/g, " ").trim();
    const entry = {
      title,
      level: command.count("level") ?? 1,
      open: command.flag("open") ?? false,
      place: command.place,
    };
    out.push({ kind: "action", effect: run.marks.bookmark(entry) } satisfies Content);
  },
};

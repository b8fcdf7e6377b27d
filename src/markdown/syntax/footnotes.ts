// Footnotes. Each is put where it is first called, as the element `fn`, which layout moves to the foot of the page.
import type { MarkdownIt, Renderer, StateCore, StateInline, Token } from "markdown-it";
import { lazyLibrary } from "../../core/library.ts";
import { type Context, contextOf, ifWritten, lineOf, type Note, warn } from "../context.ts";
import { markLine, renderBlocks } from "../lines.ts";
import { countLineEnds } from "../source.ts";

const definitions = lazyLibrary<typeof import("markdown-it-footnote").default>("markdown-it-footnote");

const CALL = /\[\^([^\s[\]]+)\](?!\()/y;

const keyOf = (label: string): string => label.toLowerCase();

const idOf = ({ number }: Note, { options }: Context): string => `fn:${options.notePrefix ?? ""}${number}`;

/** `[^label]`, or `^[the note itself]`. */
function call(state: StateInline, silent: boolean): boolean {
  // While a link's label is scanned, a match would count as a link within a link.
  if (silent) return false;
  const { src, pos } = state;
  CALL.lastIndex = pos;
  const label = src[pos] === "[" ? CALL.exec(src)?.[1] : undefined;
  if (label !== undefined && contextOf(state).notes.has(keyOf(label))) {
    state.push("footnote_call", "", 0).info = keyOf(label);
    state.pos += label.length + 3;
    return true;
  }
  const end = src.startsWith("^[", pos) ? state.md.helpers.parseLinkLabel(state, pos + 1) : -1;
  if (end < 0 || src[end + 1] === "(" || src[end + 1] === "[") return false;
  state.push("footnote_call", "", 0).markup = src.slice(pos + 2, end);
  state.pos = end + 1;
  return true;
}

function declareNotes(state: StateCore): void {
  const context = contextOf(state);
  state.tokens.forEach((token, index) => {
    if (token.type !== "footnote_reference_open") return;
    const label = String(token.meta?.label);
    const line = lineOf(state.tokens[index + 1]);
    if (context.notes.has(keyOf(label))) {
      warn(
        context,
        line,
        `The footnote [^${label}] is defined twice, and this one is left out`,
        "Give it another label.",
      );
    } else {
      context.notes.set(keyOf(label), { label, line, tokens: [] });
      token.info = keyOf(label);
    }
  });
}

/** Gives each call its line, and makes definitions of the notes that are written in place. */
function resolveCalls(state: StateCore): void {
  const context = contextOf(state);
  // Notes that are added here are visited too, since they may hold calls.
  for (const inline of state.tokens) {
    if (!inline.children || !inline.content.includes("^")) continue;
    let line = lineOf(inline);
    for (const token of inline.children) {
      if (token.type === "softbreak" || token.type === "hardbreak") line++;
      if (token.type === "text") reportUndefined(context, token.content, line);
      if (token.type !== "footnote_call") continue;
      token.map = [line, line + 1];
      if (token.info === "") defineInPlace(state, token);
      line += countLineEnds(token.markup);
    }
  }
}

/** `[^a-z]` is more likely a regular expression than a note, unless the document has notes. */
function reportUndefined(context: Context, text: string, line: number): void {
  for (const [call, label] of text.matchAll(/\[\^(\w[\w-]*)\]/g)) {
    if (context.notes.size === 0 && !/^\d+$/.test(label)) continue;
    warn(context, line, `The footnote ${call} is not defined`, `Add a paragraph that starts with "${call}:".`);
  }
}

function defineInPlace(state: StateCore, token: Token): void {
  const { notes } = contextOf(state);
  const { map, markup: content } = token;
  // A written label has no space.
  token.info = ` ${notes.size}`;
  notes.set(token.info, { label: "", line: lineOf(token), tokens: [] });
  const children: Token[] = [];
  state.md.inline.parse(content, state.md, state.env, children);
  state.tokens.push(
    Object.assign(new state.Token("footnote_reference_open", "", 1), { info: token.info }),
    Object.assign(new state.Token("inline", "", 0), { content, map, children }),
    new state.Token("footnote_reference_close", "", -1),
  );
}

/** Takes the definitions out of the text, once every other rule has seen them. */
function extractNotes(state: StateCore): void {
  const { notes } = contextOf(state);
  const targets: Token[][] = [[]];
  for (const token of state.tokens) {
    if (token.type === "footnote_reference_open") targets.push(notes.get(token.info)?.tokens ?? []);
    else if (token.type === "footnote_reference_close") targets.pop();
    else targets[targets.length - 1].push(token);
  }
  state.tokens = targets[0];
}

function renderNote(
  note: Note,
  attributes: string,
  renderer: Renderer,
  options: MarkdownIt["options"],
  context: Context,
): string {
  const { tokens } = note;
  const first = tokens[0]?.type === "paragraph_open" ? tokens.slice(1, 2) : tokens[0]?.type === "inline" ? tokens : [];
  const rest = first.length > 0 ? tokens.slice(3) : tokens;
  const render = (blocks: Token[]): string => renderBlocks(blocks, renderer, options, context);
  // Within a paragraph, HTML's parser lets blocks stand only inside such an element as `object`.
  // https://html.spec.whatwg.org/#has-an-element-in-button-scope
  const blocks = rest.length > 0 ? `<object>\n${render(rest)}</object>` : "";
  return `<fn id="${idOf(note, context)}"${attributes}>\n${render(first)}${blocks}\n</fn>`;
}

export function reportUnusedNotes(context: Context): void {
  for (const { number, label, line } of context.notes.values()) {
    if (number !== undefined || label === "") continue;
    warn(context, line, `The footnote [^${label}] is never called, so it is left out`, `Put [^${label}] in the text.`);
  }
}

export function footnotes(parser: MarkdownIt): void {
  // Of this plugin, only the rule that reads definitions is wanted.
  parser.use(definitions()).disable(["footnote_inline", "footnote_ref", "footnote_tail"]);
  parser.inline.ruler.before("link", "footnote_call", call);
  parser.core.ruler.before("inline", "declare_notes", ifWritten(["[^"], declareNotes));
  parser.core.ruler.after("inline", "resolve_calls", ifWritten(["[^", "^["], resolveCalls));
  parser.core.ruler.push("extract_notes", ifWritten(["[^", "^["], extractNotes));
  parser.renderer.rules.footnote_call = (tokens, index, options, env, renderer) => {
    const context = contextOf({ env });
    const note = context.notes.get(tokens[index].info);
    if (!note) return "";
    const queue = context.waitingNotes;
    const isNew = note.number === undefined;
    note.number ??= ++context.book.noteCount;
    if (isNew) queue.push(note);
    if (!isNew || queue.length > 1)
      return `<a class="footnote-call" role="doc-noteref" href="#${idOf(note, context)}"><sup>${note.number}</sup></a>`;
    // A note that is first called within a note follows that one, with no mark of its own in the text.
    let html = "";
    for (const next of queue)
      html += renderNote(next, next === note ? "" : ' class="nested"', renderer, options, context);
    queue.length = 0;
    return html + markLine(lineOf(tokens[index]));
  };
}

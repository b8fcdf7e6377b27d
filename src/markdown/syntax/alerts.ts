// GitHub's alerts and task lists.
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { blockPair, contextOf, ifWritten, retag } from "../context.ts";

const KINDS = ["note", "tip", "important", "warning", "caution"];
const MARKER = /^\[!(note|tip|important|warning|caution)\](?:[ \t]+(.*))?(?:\n|$)/i;
const TASK = /^\[([ xX])\](?:\s+|$)/;

/** In the order of `KINDS`. */
const TITLES = new Map([
  ["de", ["Hinweis", "Tipp", "Wichtig", "Warnung", "Vorsicht"]],
  ["es", ["Nota", "Consejo", "Importante", "Advertencia", "Precaución"]],
  ["fr", ["Remarque", "Astuce", "Important", "Avertissement", "Attention"]],
  ["it", ["Nota", "Suggerimento", "Importante", "Avvertenza", "Attenzione"]],
  ["nl", ["Opmerking", "Tip", "Belangrijk", "Waarschuwing", "Let op"]],
  ["pt", ["Nota", "Dica", "Importante", "Aviso", "Cuidado"]],
]);

function titleOf(kind: string, language: string): string {
  return (
    TITLES.get(language.toLowerCase().split("-")[0])?.[KINDS.indexOf(kind)] ?? kind[0].toUpperCase() + kind.slice(1)
  );
}

function markAlerts(state: StateCore): void {
  const { tokens } = state;
  const result: Token[] = [];
  const quotes: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    result.push(token);
    const open = token.type === "blockquote_close" ? quotes.pop() : undefined;
    if (open?.attrGet("role")) retag(open, token, "alert", "div");
    if (token.type !== "blockquote_open") continue;
    quotes.push(token);
    const [paragraph, inline] = [tokens[index + 1], tokens[index + 2]];
    const match = paragraph.type === "paragraph_open" ? MARKER.exec(inline.content) : null;
    if (!match) continue;
    const kind = match[1].toLowerCase();
    token.attrs = [
      ["class", `alert alert-${kind}`],
      ["role", "note"],
    ];
    const content = match[2] || titleOf(kind, contextOf(state).options.language);
    const [first, last] = blockPair(state, "title", "p", token.map);
    first.attrSet("class", "alert-title");
    result.push(
      first,
      Object.assign(new state.Token("inline", "", 0), { content, map: token.map, children: [] }),
      last,
    );
    inline.content = inline.content.slice(match[0].length);
    if (inline.content === "") index += 3;
    else if (inline.map) inline.map = [inline.map[0] + 1, inline.map[1]];
  }
  state.tokens = result;
}

/** https://github.github.com/gfm/#task-list-items-extension- */
function markTasks(state: StateCore): void {
  state.tokens.forEach((token, index, tokens) => {
    if (token.type !== "list_item_open" || tokens[index + 1].type !== "paragraph_open") return;
    const inline = tokens[index + 2];
    const match = TASK.exec(inline.content);
    if (!match) return;
    const box = new state.Token("checkbox", "input", 0);
    box.attrs = [
      ["type", "checkbox"],
      ["disabled", ""],
    ];
    if (match[1] !== " ") box.attrSet("checked", "");
    token.attrJoin("class", "task");
    inline.content = ` ${inline.content.slice(match[0].length)}`;
    inline.children = [box];
  });
}

export function alertsAndTasks(parser: MarkdownIt): void {
  parser.core.ruler.before("inline", "alerts", ifWritten(["[!"], markAlerts));
  parser.core.ruler.before("inline", "tasks", ifWritten(["[ ]", "[x]", "[X]"], markTasks));
}

// The preview in the browser. All that comes from a document is set as text, never as markup.
import type { Note, PreviewState } from "../protocol.ts";
import { Pages } from "./pages.ts";

const part = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const pages = new Pages(part("pages"));
let wanted: string | undefined;
let loading: Promise<void> = Promise.resolve();

function noteElement({ place, message, sourceLine, column, hint }: Note): HTMLElement {
  const caret = sourceLine && column ? `\n${sourceLine.slice(0, column - 1).replace(/[^\t]/g, " ")}^` : "";
  const rows: [tag: string, className: string, text: string | undefined][] = [
    ["div", "place", place],
    ["div", "message", message],
    ["pre", "line", sourceLine && sourceLine + caret],
    ["div", "hint", hint],
  ];
  const note = Object.assign(document.createElement("div"), { className: "note" });
  for (const [tag, className, textContent] of rows) {
    if (textContent) note.append(Object.assign(document.createElement(tag), { className, textContent }));
  }
  return note;
}

function showNotes(id: string, notes: readonly Note[]): void {
  part(id).replaceChildren(...notes.map(noteElement));
  part(id).hidden = notes.length === 0;
}

async function load(version: string): Promise<void> {
  if (version !== wanted) return;
  await pages.show(await (await fetch("document.pdf")).arrayBuffer());
  part("pages").dataset.version = version;
}

function showState({ name, version, seconds, warnings, failure }: PreviewState): void {
  document.title = `${name} · bag preview`;
  part("name").textContent = name;
  const count = `${warnings.length} warning${warnings.length === 1 ? "" : "s"}`;
  if (version || failure) part("status").textContent = failure ? "Failed" : `${seconds.toFixed(2)} s, ${count}`;
  showNotes("warnings", warnings);
  showNotes("failure", failure ? [failure] : []);
  if (!version || version === wanted) return;
  wanted = version;
  loading = loading
    .then(() => load(version))
    .catch((error) => showNotes("failure", [{ level: "error", message: `The PDF cannot be shown: ${error}` }]));
}

const events = new EventSource("events");
events.addEventListener("message", ({ data }) => showState(JSON.parse(data)));
events.addEventListener("error", () => {
  part("status").textContent = "bag preview has stopped";
});

part("pages").addEventListener("click", async (event) => {
  const point = await pages.pointOf(event);
  if (!point) return;
  const note: Note | null = await (await fetch(`source?page=${point[0]}&x=${point[1]}&y=${point[2]}`)).json();
  part("source").replaceChildren(note ? noteElement(note) : "There is no text here.");
});

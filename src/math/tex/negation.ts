// What \not crosses out.
import type { MathNode } from "../model.ts";
import { type Atom, atom, type Converter, space } from "./atoms.ts";
import type { TexState } from "./state.ts";
import { symbolOf } from "./symbols.ts";
import type { TexList } from "./tree.ts";

const SLASH = "\u0338";

/** Unicode's own sign, if it has one. Temml has put the slash into a character, or with a kern before anything else. */
export function negated(body: TexList, state: TexState, convert: Converter): Atom[] {
  const [first] = body;
  const bare =
    body.length === 1 && (first.type === "atom" || first.type === "mathord" || first.type === "textord")
      ? [{ ...first, text: first.text.replace(SLASH, "") }]
      : body.slice(2);
  const atoms = convert.atoms(bare, state);
  const at = atoms.findIndex((found) => found.class);
  const found = atoms[at];
  // In `\not\!D`, it takes only the space.
  if (!found?.class) return [atom("ord", symbolOf("/", state), state), space(-state.mu(6)), ...atoms];
  const { node } = found;
  const text = node.kind === "token" ? (node.text.replace("|", "∣") + SLASH).normalize() : "";
  const crossed: MathNode =
    text.length === 1
      ? { kind: "token", text, style: node.style }
      : { kind: "enclosure", style: node.style, body: node, notations: ["negation"] };
  return atoms.with(at, atom(text === "∤" ? "rel" : found.class, crossed, state));
}

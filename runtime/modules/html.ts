import { Markup } from "../html/markup.ts";
import { html as template } from "../html/template.ts";

export const html = template;

export function raw(text: unknown): Markup {
  return new Markup(String(text ?? ""));
}

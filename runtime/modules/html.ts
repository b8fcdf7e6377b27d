import { type Markup, Raw } from "../html/markup.ts";
import { html as template } from "../html/template.ts";

export const html = template;

export function raw(text: unknown): Markup {
  return new Raw(String(text ?? ""));
}

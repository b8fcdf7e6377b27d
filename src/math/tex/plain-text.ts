// A formula on one line, for where only text can stand.
import { inAlphabet } from "../alphabets.ts";
import { contentOf, directiveOf } from "./directives.ts";
import { symbolText, wordText } from "./symbols.ts";
import type { TexList, TexNode } from "./tree.ts";

export function plainText(content: TexNode | TexList | null | undefined): string {
  if (!content) return "";
  if (!("type" in content)) return content.map(plainText).join("");
  const directive = directiveOf(content);
  if (directive) return plainText(contentOf(directive));
  const operand = (sign: string, part: TexNode | null | undefined): string => {
    const text = plainText(part);
    return text && sign + (/^[\p{L}\p{N}′]+$|^.$/u.test(text) ? text : `(${text})`);
  };
  switch (content.type) {
    case "mathord":
    case "textord":
    case "atom":
      return content.mode === "text" ? wordText(content.text) : symbolText(content.text);
    case "font":
      return inAlphabet(plainText(content.body), content.font === "mathbb" ? "double-struck" : "normal");
    case "spacing":
      return " ";
    case "supsub":
      return plainText(content.base) + operand("_", content.sub) + operand("^", content.sup).replace("^′", "′");
    case "genfrac":
      return operand("", content.numer) + operand("/", content.denom);
    case "sqrt":
      return operand("√", content.body);
    case "op":
      return content.body
        ? plainText(content.body)
        : content.symbol
          ? symbolText(content.name ?? "")
          : `${content.name?.slice(1)} `;
    case "leftright":
    case "delimiter": {
      const [left, right] = [content.left, content.right].map((fence) => (fence === "." ? "" : symbolText(fence)));
      return left + plainText(content.body) + right;
    }
    case "array":
      return content.body.map((cells) => cells.map(plainText).join(" ")).join("; ");
    default:
      if ("base" in content) return plainText(content.base);
      return "body" in content && typeof content.body === "object" ? plainText(content.body) : "";
  }
}

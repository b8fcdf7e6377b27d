import { namedError, web } from "../web/host.ts";

export function atob(text: unknown): string {
  const bytes = web.fromBase64(String(text));
  if (bytes === undefined) throw namedError("InvalidCharacterError", "The text is not Base64");
  return bytes;
}

export function btoa(bytes: unknown): string {
  const text = web.toBase64(String(bytes));
  if (text === undefined) throw namedError("InvalidCharacterError", "btoa takes only characters up to U+00FF");
  return text;
}

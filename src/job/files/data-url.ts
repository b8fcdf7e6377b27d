import type { InputFile } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";

/** https://fetch.spec.whatwg.org/#data-url-processor, but a "#" is kept, as people write colours in SVG with it. */
export function readDataUrl(url: string): InputFile {
  const comma = url.indexOf(",");
  const name = `${url.slice(0, Math.min(40, comma < 0 ? 40 : comma + 1))}…`;
  if (comma < 0) throw new BagError("file", `The data URL ${name} has no comma before its data`);
  const header = url.slice("data:".length, comma).trim();
  const mediaType = header.replace(/; *base64$/i, "");
  const body = percentDecode(url.slice(comma + 1));
  const bytes = mediaType === header ? body : decodeBase64(body.toString("latin1"), name);
  return { path: url, name, bytes, mediaType: mediaType || "text/plain" };
}

export function percentDecode(text: string): Buffer {
  const bytes = Buffer.from(text);
  if (!text.includes("%")) return bytes;
  const byteOf = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(bytes.toString("latin1").replace(/%([0-9a-f]{2})/gi, byteOf), "latin1");
}

function decodeBase64(text: string, name: string): Buffer {
  if (/[^\w+/=\s-]/.test(text)) throw new BagError("file", `The data URL ${name} is not valid base64`);
  return Buffer.from(text, "base64");
}

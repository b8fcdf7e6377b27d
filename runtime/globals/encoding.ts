import { hostFunctions } from "../core/host.ts";

interface EncodingFunctions {
  canonical(label: string): string | undefined;
  encode(text: string): Uint8Array;
  decode(bytes: unknown, encoding: string, fatal: boolean): string | undefined;
}

const host = hostFunctions<EncodingFunctions>("encoding");

export class TextEncoder {
  readonly encoding = "utf-8";

  encode(text: unknown = ""): Uint8Array {
    return host.encode(String(text));
  }
}

export class TextDecoder {
  readonly encoding: string;
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;

  constructor(label: unknown = "utf-8", options: { fatal?: boolean; ignoreBOM?: boolean } = {}) {
    const encoding = host.canonical(String(label));
    if (encoding === undefined) throw new RangeError(`The "${label}" encoding is not supported`);
    this.encoding = encoding;
    this.fatal = Boolean(options.fatal);
    this.ignoreBOM = Boolean(options.ignoreBOM);
  }

  decode(bytes: unknown = new Uint8Array(), options: { stream?: boolean } = {}): string {
    if (options.stream) throw new TypeError("TextDecoder cannot decode a stream here: join the bytes first");
    const text = host.decode(bytes, this.encoding, this.fatal);
    if (text === undefined) throw new TypeError(`The bytes are not valid ${this.encoding}`);
    return !this.ignoreBOM && text.startsWith("\uFEFF") ? text.slice(1) : text;
  }
}

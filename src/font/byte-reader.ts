import { FontDefect } from "./sfnt.ts";

/** Reads big-endian values one after the other. */
export class ByteReader {
  private position = 0;

  constructor(private readonly data: Buffer) {}

  bytes(length: number): Buffer {
    const start = this.skip(length);
    return this.data.subarray(start, start + length);
  }

  uint8(): number {
    return this.data[this.skip(1)];
  }

  uint16(): number {
    return this.data.readUInt16BE(this.skip(2));
  }

  int16(): number {
    return this.data.readInt16BE(this.skip(2));
  }

  uint32(): number {
    return this.data.readUInt32BE(this.skip(4));
  }

  /** WOFF2's 255UInt16. */
  packedUint16(): number {
    const code = this.uint8();
    if (code === 253) return this.uint16();
    return code < 253 ? code : this.uint8() + (code === 255 ? 253 : 506);
  }

  /** WOFF2's UIntBase128. */
  base128(): number {
    let value = 0;
    for (let count = 0; count < 5; count++) {
      const byte = this.uint8();
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw new FontDefect("is damaged: the length of a table is not valid");
  }

  /** Returns the position before. */
  skip(length: number): number {
    if (this.position + length > this.data.length) throw new FontDefect("is cut short or damaged");
    this.position += length;
    return this.position - length;
  }
}

// Lempel-Ziv-Welch, as PDF (ISO 32000-1, 7.4.4.2) and GIF (GIF89a, appendix F) use it.

export interface LzwDialect {
  /** The bits of a literal. */
  readonly literalBits: number;
  readonly lowBitFirst: boolean;
  /** 1 where codes grow wider one code early. */
  readonly earlyChange: number;
}

const MAX_CODE_BITS = 12;
const TABLE_SIZE = 2 ** MAX_CODE_BITS;

/** Stops at the end code, at a code that cannot be, or once there are `limit` bytes. */
export function decodeLzw(data: Uint8Array, dialect: LzwDialect, limit: number): Buffer {
  const clear = 2 ** dialect.literalBits;
  // Every entry is a stretch of what has been written.
  const [starts, lengths] = [new Uint32Array(TABLE_SIZE), new Uint32Array(TABLE_SIZE)];
  let output = Buffer.alloc(2 * TABLE_SIZE);
  let [size, next, previousLength] = [0, clear + 2, 0];
  for (let bit = 0, width = dialect.literalBits + 1; bit + width <= 8 * data.length && size < limit; ) {
    const code = codeAt(data, bit, width, dialect.lowBitFirst);
    bit += width;
    if (code === clear) {
      [next, previousLength, width] = [clear + 2, 0, dialect.literalBits + 1];
      continue;
    }
    if (previousLength > 0 && next < TABLE_SIZE) {
      starts[next] = size - previousLength;
      lengths[next++] = previousLength + 1;
    }
    if (code === clear + 1 || code >= next) break;
    if (size + TABLE_SIZE > output.length) output = Buffer.concat([output], 2 * output.length);
    previousLength = code < clear ? 1 : lengths[code];
    if (code < clear) output[size++] = code;
    else for (let i = 0; i < previousLength; i++) output[size++] = output[starts[code] + i];
    if (next + dialect.earlyChange >= 1 << width && width < MAX_CODE_BITS) width++;
  }
  return output.subarray(0, Math.min(size, limit));
}

function codeAt(data: Uint8Array, bit: number, width: number, lowBitFirst: boolean): number {
  const at = Math.floor(bit / 8);
  const shifted = lowBitFirst
    ? (data[at] | (data[at + 1] << 8) | (data[at + 2] << 16)) >> (bit % 8)
    : ((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) >> (24 - width - (bit % 8));
  return shifted & ((1 << width) - 1);
}

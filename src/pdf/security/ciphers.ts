// The ciphers of the standard security handler (ISO 32000-2, 7.6.3).

/** It takes milliseconds to load, and few files need it. */
export const crypto = (): typeof import("node:crypto") => process.getBuiltinModule("node:crypto");

export const BLOCK = 16;

export function digest(algorithm: string, ...parts: Uint8Array[]): Buffer {
  return crypto().hash(algorithm, Buffer.concat(parts), "buffer");
}

/** Old files need it, and `node:crypto` has it only with a flag that a library cannot set. */
export function rc4(key: Uint8Array, data: Uint8Array): Buffer {
  const state = Uint8Array.from({ length: 256 }, (_, i) => i);
  const swap = (a: number, b: number): void => {
    const first = state[a];
    state[a] = state[b];
    state[b] = first;
  };
  for (let i = 0, j = 0; i < 256; i++) {
    j = (j + state[i] + key[i % key.length]) & 255;
    swap(i, j);
  }
  const output = Buffer.allocUnsafe(data.length);
  for (let at = 0, j = 0; at < data.length; at++) {
    const i = (at + 1) & 255;
    j = (j + state[i]) & 255;
    swap(i, j);
    output[at] = data[at] ^ state[(state[i] + state[j]) & 255];
  }
  return output;
}

/** AES in CBC mode on whole blocks, without padding. */
export function aesBlocks(
  way: "encrypt" | "decrypt",
  key: Uint8Array,
  data: Uint8Array,
  vector: Uint8Array = Buffer.alloc(BLOCK),
): Buffer {
  const name = `aes-${8 * key.length}-cbc`;
  const cipher =
    way === "encrypt" ? crypto().createCipheriv(name, key, vector) : crypto().createDecipheriv(name, key, vector);
  return cipher.setAutoPadding(false).update(data);
}

export function aesEncrypt(key: Uint8Array, data: Uint8Array): Buffer {
  const vector = crypto().randomBytes(BLOCK);
  const padding = BLOCK - (data.length % BLOCK);
  return Buffer.concat([
    vector,
    aesBlocks("encrypt", key, Buffer.concat([data, Buffer.alloc(padding, padding)]), vector),
  ]);
}

/** As readers do, it passes over a broken last block and over padding that is none. */
export function aesDecrypt(key: Uint8Array, data: Uint8Array): Buffer {
  const end = data.length - (data.length % BLOCK);
  if (end <= BLOCK) return Buffer.alloc(0);
  const plain = aesBlocks("decrypt", key, data.subarray(BLOCK, end), data.subarray(0, BLOCK));
  const padding = plain[plain.length - 1];
  return padding <= BLOCK ? plain.subarray(0, plain.length - padding) : plain;
}

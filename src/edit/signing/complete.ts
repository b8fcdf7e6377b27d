import { asBuffer } from "../../core/bytes.ts";
import { BagError } from "../../core/errors.ts";
import { crypto } from "../../pdf/security/ciphers.ts";
import { signedData } from "./cms.ts";
import type { Signer } from "./keys.ts";
import { signedRange } from "./prepare.ts";
import type { TimeStampServer } from "./time-stamp.ts";

export { certificatesIn, signerOfFile } from "./keys.ts";

/** Puts the signature into the room that `prepareSignature` has left for it. */
export async function completeSignature(
  prepared: Uint8Array,
  signer: Signer,
  server: TimeStampServer | undefined,
): Promise<void> {
  const bytes = asBuffer(prepared);
  const [start, end] = signedRange(bytes);
  const hash = crypto().createHash("sha256").update(bytes.subarray(0, start)).update(bytes.subarray(end)).digest();
  const digits = (await signedData(hash, signer, server)).toString("hex");
  if (digits.length > end - start - 2)
    throw new BagError("limit", "The time stamp is too large for the room that a signature has");
  bytes.write(digits, start + 1, "latin1");
}

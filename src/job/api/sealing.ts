// The Node API's options for fields, passwords and signatures.
import { BagError, messageOf } from "../../core/errors.ts";
import { PERMISSIONS, withoutGaps } from "../../core/pdf-settings.ts";
import type { SealOptions, SignOptions } from "../../public.d.ts";
import { isPlainObject } from "../../sandbox/values.ts";
import { JobBudget } from "../budget.ts";
import { describeFailure } from "../failure.ts";
import type { PdfRequest, Signing } from "../pdf/request.ts";
import { DEFAULT_LIMITS, type JobRequest } from "../request.ts";
import type { JobReport } from "../thread.ts";
import { type Check, checkOptions } from "./checks.ts";

const isContent = (value: unknown): boolean => typeof value === "string" || value instanceof Uint8Array;
const TEXT: Check = ["a string", (value) => typeof value === "string"];
const PASSWORD: Check = ["a string that is not empty", (value) => typeof value === "string" && value !== ""];

export const SEAL_OPTIONS: Record<keyof SealOptions, Check> = {
  password: PASSWORD,
  ownerPassword: PASSWORD,
  permissions: [
    `an array of ${PERMISSIONS.join(", ")}`,
    (value) => Array.isArray(value) && value.every((name) => PERMISSIONS.includes(name)),
  ],
  inputPassword: TEXT,
  sign: ["an object", isPlainObject],
};

const SIGN_OPTIONS: Record<keyof SignOptions, Check> = {
  key: ["a file name or a Uint8Array", isContent],
  password: TEXT,
  signer: ["a function", (value) => typeof value === "function"],
  certificates: [
    "an array of strings and Uint8Arrays",
    (value) => Array.isArray(value) && value.length > 0 && value.every(isContent),
  ],
  field: TEXT,
  box: [
    "x, y, width and height",
    (value) => Array.isArray(value) && value.length === 4 && value.every(Number.isFinite),
  ],
  page: ["a page number", (value) => Number.isInteger(value) && Number(value) >= 1],
  reason: TEXT,
  location: TEXT,
  contact: TEXT,
  timestamp: TEXT,
};

export function pdfRequestOf({
  forms,
  inputPassword,
  password,
  ownerPassword,
  permissions,
  sign,
}: SealOptions & { forms?: boolean }): PdfRequest {
  return {
    forms,
    inputPassword,
    protection: withoutGaps({ password, ownerPassword, permissions }),
    signing: sign && signingOf(sign),
  };
}

function signingOf(sign: SignOptions): Signing {
  checkOptions(sign, SIGN_OPTIONS);
  const { key, password, signer, certificates, timestamp, box, ...rest } = sign;
  if ((key === undefined) === (signer === undefined) || (signer === undefined) !== (certificates === undefined)) {
    throw new BagError("usage", '"sign" needs either a "key", or a "signer" with its "certificates"');
  }
  if (typeof key === "string" && key.includes("-----BEGIN")) return signingOf({ ...sign, key: Buffer.from(key) });
  return {
    key:
      key === undefined
        ? undefined
        : typeof key === "string"
          ? { name: key, password }
          : { name: "given as bytes", bytes: key, password },
    certificates: certificates?.map((certificate) => Buffer.from(certificate)),
    timestamp,
    options: withoutGaps({ ...rest, area: box }) ?? {},
  };
}

/** A function cannot cross to a job's thread, so the job leaves room for the signature, which is made here. */
export async function completeSignatures(
  report: JobReport,
  request: JobRequest,
  sign: SignOptions | undefined,
): Promise<JobReport> {
  const { signer, certificates = [] } = sign ?? {};
  if (!signer || report.failure) return report;
  const { certificatesIn, completeSignature } = await import("../../edit/signing/complete.ts");
  const { timeStampServer } = await import("../pdf/time-stamp.ts");
  const guarded = async (data: Uint8Array): Promise<Uint8Array> => {
    try {
      return (await signer(data)) as Uint8Array;
    } catch (cause) {
      throw new BagError("usage", `The signing function failed: ${messageOf(cause)}`, { cause });
    }
  };
  try {
    const server = timeStampServer(
      request,
      new JobBudget(request.timeout ?? DEFAULT_LIMITS.timeout, DEFAULT_LIMITS.maxMemory),
    );
    for (const { bytes, pages } of report.outputs) {
      if (bytes && pages !== undefined)
        await completeSignature(bytes, { certificates: certificates.flatMap(certificatesIn), sign: guarded }, server);
    }
    return report;
  } catch (error) {
    return { ...report, outputs: [], failure: describeFailure(error) };
  }
}

// The parts of a job's request that concern existing PDFs, passwords, signatures and pictures.
import type { PdfSettings, Protection, Sealing, SignatureOptions } from "../../core/pdf-settings.ts";

export const PDF_COMMANDS = [
  "merge",
  "pages",
  "split",
  "stamp",
  "info",
  "text",
  "attachments",
  "attach",
  "set",
  "fill",
  "annotate",
  "encrypt",
  "decrypt",
  "sign",
  "render",
] as const;
export type PdfCommand = (typeof PDF_COMMANDS)[number];

/** A file that the user has named, or its bytes. */
export interface Source {
  readonly name: string;
  readonly bytes?: Uint8Array;
  readonly password?: string;
  /** Of a file that is merged. */
  readonly pages?: string;
}

export interface EditRequest {
  readonly command: PdfCommand;
  /** The PDFs. A stamp, or the files to attach, come after the one that is edited. */
  readonly sources: readonly Source[];
  /** As the Node API takes them. The job checks them. */
  readonly options: Readonly<Record<string, unknown>>;
}

export interface Signing {
  /** A .p12 or PEM file. Without one, the signature is left empty for the caller to complete. */
  readonly key?: Source;
  /** In DER, for a signature that the caller completes. */
  readonly certificates?: readonly Uint8Array[];
  /** The URL of a time-stamp server. */
  readonly timestamp?: string;
  readonly options: SignatureOptions;
}

export interface PdfRequest {
  readonly forms?: boolean;
  readonly inputPassword?: string;
  /** Its passwords open inputs too. */
  readonly protection?: Protection;
  readonly signing?: Signing;
  /** Makes pictures of the main PDF, in its place. */
  readonly pictures?: { readonly dpi?: number; readonly pages?: string };
  /** For a job within another, such as a stamp: it keeps the key from its script, and leaves its PDF as it is. */
  readonly isPart?: boolean;
}

/** What the engine may know of it. */
export function pdfSettingsOf({ forms, inputPassword, protection, signing }: PdfRequest = {}): PdfSettings {
  const passwords = [inputPassword, protection?.password, protection?.ownerPassword].filter(
    (text) => text !== undefined,
  );
  return { forms, passwords, signs: signing !== undefined, protects: protection !== undefined };
}

/** For a run that removes protection: whichever password it has only opens. */
export function withProtectionAsInput({ protection, inputPassword, ...rest }: PdfRequest): PdfRequest {
  return { ...rest, inputPassword: inputPassword ?? protection?.password ?? protection?.ownerPassword };
}

export function needsSealing(
  { protection, signing, pictures, isPart }: PdfRequest = {},
  pdfs: readonly { readonly sealing?: Sealing }[],
): boolean {
  return !isPart && pdfs.some(({ sealing }) => protection ?? signing ?? pictures ?? sealing?.protection);
}

// What a run says about PDFs that it opens, and what is done to those that it has made. All of it is plain data.

export const PERMISSIONS = ["print", "print-low", "copy", "modify", "annotate", "fill", "assemble"] as const;
export type Permission = (typeof PERMISSIONS)[number];

export interface Protection {
  /** Needed to open the file. */
  readonly password?: string;
  /** Lifts the restrictions. */
  readonly ownerPassword?: string;
  /** Left out, everything is allowed. */
  readonly permissions?: readonly Permission[];
}

export interface SignatureOptions {
  /** An empty signature field to sign in, or the name of a new one. */
  readonly field?: string;
  readonly reason?: string;
  readonly location?: string;
  readonly contact?: string;
  /** Of a new field that shows: from 1, or "last". */
  readonly page?: number | string;
  /** Its top left corner, in points from the lower left one of the page as it is shown, and its size. */
  readonly area?: readonly [x: number, y: number, width: number, height: number];
}

/** What a script asks for one of its PDFs. It is done once the run has succeeded. */
export interface Sealing {
  protection?: Protection;
  signature?: SignatureOptions;
  /** Opens it, if it is encrypted already. */
  password?: string;
  /** What messages call it, if not by its own name. */
  name?: string;
}

/** The engine sees these, and scripts do not. */
export interface PdfSettings {
  /** Whether HTML's controls become fields. */
  readonly forms?: boolean;
  /** They open the PDFs that the run reads. */
  readonly passwords?: readonly string[];
  /** Whether the run has a key to sign with. */
  readonly signs?: boolean;
  /** Whether it encrypts what it makes. */
  readonly protects?: boolean;
}

/** The entries that are given, or undefined if none is. Settings in this form can be laid over others. */
export function withoutGaps<Settings extends object>(settings: Settings): Partial<Settings> | undefined {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return given.length > 0 ? (Object.fromEntries(given) as Partial<Settings>) : undefined;
}

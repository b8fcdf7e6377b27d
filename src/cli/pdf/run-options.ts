// The options for fields, passwords, signatures and pictures, which any run takes.

import { resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import {
  PERMISSIONS,
  type Permission,
  type Protection,
  type SignatureOptions,
  withoutGaps,
} from "../../core/pdf-settings.ts";
import { parseDimension, toPt } from "../../core/sp.ts";
import { statOf } from "../../core/stat.ts";
import { suggestName } from "../../core/suggest.ts";
import type { PdfRequest, Signing } from "../../job/pdf/request.ts";
import type { Terminal } from "../terminal.ts";

export const PASSWORD_OPTIONS = {
  password: { value: "TEXT", describe: "Encrypt with this password, which also opens inputs (or BAG_PASSWORD)" },
  "owner-password": { value: "TEXT", describe: "The password that lifts the restrictions (or BAG_OWNER_PASSWORD)" },
  permissions: { value: "A,B", describe: `What readers may do: all, none, ${PERMISSIONS.join(", ")}` },
  "input-password": { value: "TEXT", describe: "Open encrypted PDFs with this (or BAG_INPUT_PASSWORD)" },
} as const;

export const SIGN_OPTIONS = {
  sign: { value: "KEY", describe: "Sign with this .p12 or PEM file; its password is in BAG_SIGN_PASSWORD" },
  "sign-field": { value: "NAME", describe: "The signature field to sign in, or the name of a new one" },
  "sign-box": { value: "X,Y,W,H", describe: "Show the signature, with its top left corner at X,Y" },
  "sign-page": { value: "N", describe: "The page of that box (default: 1)" },
  "sign-reason": { value: "TEXT", describe: "Why it is signed" },
  "sign-location": { value: "TEXT", describe: "Where it is signed" },
  "sign-contact": { value: "TEXT", describe: "How to reach the signer" },
  timestamp: { value: "URL", describe: "A time-stamp server for the signature; allow its host with --allow-net" },
} as const;

export const PDF_OPTIONS = {
  forms: { describe: "Make HTML's controls fields that can be filled in" },
  ...PASSWORD_OPTIONS,
  ...SIGN_OPTIONS,
  dpi: { value: "N", describe: "The resolution of -o NAME.png (default: 150)" },
  pages: { value: "RANGE", describe: "The pages of -o NAME.png, as in 1-3,7 (default: all)" },
} as const;

type PdfValues = { readonly [Name in keyof typeof PDF_OPTIONS]?: Name extends "forms" ? boolean : string } & {
  readonly output?: string;
};

export const isPicture = (output: string | undefined): boolean => /\.png$/i.test(output ?? "");

export function pdfRequestOf(
  values: PdfValues,
  terminal: Pick<Terminal, "cwd" | "env">,
  makesPictures = isPicture(values.output),
): PdfRequest {
  const { dpi, pages } = values;
  if (!makesPictures && (dpi ?? pages) !== undefined)
    throw new BagError("usage", `--${dpi === undefined ? "pages" : "dpi"} is for pictures`, {
      hint: "Give -o NAME.png.",
    });
  if (dpi !== undefined && !(Number(dpi) > 0))
    throw new BagError("usage", `--dpi needs a number above 0, not "${dpi}"`);
  if (makesPictures && values.sign !== undefined) throw new BagError("usage", "A picture cannot be signed");
  return {
    forms: values.forms,
    inputPassword: passwordOf("input-password", values, terminal),
    protection: protectionOf(values, terminal),
    signing: signingOf(values, terminal),
    pictures: makesPictures ? { dpi: dpi === undefined ? undefined : Number(dpi), pages } : undefined,
  };
}

function passwordOf(
  name: "password" | "owner-password" | "input-password",
  values: PdfValues,
  { env }: Pick<Terminal, "env">,
): string | undefined {
  // It is what a shell makes of a variable that is not set.
  if (values[name] === "" && name !== "input-password") throw new BagError("usage", `--${name} is empty`);
  return values[name] ?? (env[`BAG_${name.toUpperCase().replace("-", "_")}`] || undefined);
}

function protectionOf(values: PdfValues, terminal: Pick<Terminal, "env">): Protection | undefined {
  const permissions = values.permissions?.split(",").flatMap(permissionsNamed);
  return withoutGaps({
    password: passwordOf("password", values, terminal),
    ownerPassword: passwordOf("owner-password", values, terminal),
    permissions,
  });
}

function permissionsNamed(given: string): readonly Permission[] {
  const name = given.trim().toLowerCase();
  const found = PERMISSIONS.filter((known) => known === name || name === "all");
  if (found.length > 0 || name === "none") return found;
  throw new BagError("usage", `Unknown permission "${given}"`, {
    hint: suggestName(name, [...PERMISSIONS, "all", "none"]),
  });
}

function signingOf(values: PdfValues, { cwd, env }: Pick<Terminal, "cwd" | "env">): Signing | undefined {
  const { sign: name, "sign-page": page, "sign-box": box } = values;
  const stray = (Object.keys(SIGN_OPTIONS) as (keyof typeof SIGN_OPTIONS)[]).find(
    (option) => values[option] !== undefined,
  );
  if (name === undefined && stray) throw new BagError("usage", `--${stray} needs --sign KEY`);
  if (name === undefined) return undefined;
  if (!statOf(resolve(cwd, name))) throw new BagError("file", `The key file ${name} does not exist`);
  if (page !== undefined && !/^([1-9]\d*|last)$/.test(page))
    throw new BagError("usage", `--sign-page needs a page number or "last", not "${page}"`);
  const texts = {
    field: values["sign-field"],
    reason: values["sign-reason"],
    location: values["sign-location"],
    contact: values["sign-contact"],
  };
  const options = withoutGaps({ ...texts, page, area: box === undefined ? undefined : areaOf(box) }) ?? {};
  return { key: { name, password: env.BAG_SIGN_PASSWORD }, timestamp: values.timestamp, options };
}

function areaOf(text: string): SignatureOptions["area"] {
  const lengths = text.split(",").map((part) => parseDimension(/\d\s*$/.test(part) ? `${part.trim()}pt` : part.trim()));
  const [x, y, width, height] = lengths.map((length) => toPt(length ?? Number.NaN));
  if (lengths.length === 4 && !lengths.includes(undefined)) return [x, y, width, height];
  throw new BagError("usage", `--sign-box needs four lengths, as in 20mm,50mm,70mm,25mm, not "${text}"`);
}

// Makes the PDFs that the tests edit, and reads the results with MuPDF.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { list } from "../standards/structure.ts";
import { readPdf } from "../support/pdf.ts";
import { bag, makeFolder, runHtml } from "../support/run.ts";
import { hasTool, onPdf } from "../support/tools.ts";

export const hasQpdf = hasTool("qpdf");

/** Runs `bag pdf ARGV… -o out.pdf`. */
export const edit = (argv, files, options = {}) => look([...argv, "-o", "out.pdf"], files, options);
export const look = (argv, files, options = {}) => bag(["pdf", ...argv, "--log-format", "json"], { files, ...options });
export const messages = ({ warnings }) => warnings.map(({ message }) => message);

export async function htmlPdf(body, ...args) {
  const head =
    "<html lang=en><title>Sample</title><style>@page { size: 300pt 200pt; margin: 20pt } section { break-before: page }</style>";
  return (await runHtml(head + body, { args })).pdf.bytes;
}

/** Page N has the heading "NAME N" with the id "pN", and a link to each of `links[N - 1]`. */
export function chapters(name, links, ...args) {
  const page = (targets, at) =>
    `<section><h1 id=p${at + 1}>${name} ${at + 1}</h1><p>${targets.map((to) => `<a href="#p${to}">to</a>`).join(" ")}</section>`;
  return htmlPdf(links.map(page).join(""), ...args);
}

export const perPage = (pdf, read) => Array.from({ length: pdf.pages }, (_, page) => read(page));
export const headings = (pdf) => perPage(pdf, (page) => pdf.lines(page)[0]?.text);

/** By page, the pages from 1 that its links lead to. A link to another file gives its address. */
export const linkTargets = (pdf) =>
  perPage(pdf, (page) =>
    pdf.links(page).map(({ uri }) => (uri.startsWith("#") ? pdf.document.resolveLink(uri) + 1 : uri)),
  );

export function bookmarks(pdf, items = pdf.document.loadOutline() ?? []) {
  return items.map(({ title, page, down }) => `${title}→${page + 1}${down ? `(${bookmarks(pdf, down)})` : ""}`);
}

export const widgets = (pdf) => perPage(pdf, (page) => pdf.document.loadPage(page).getWidgets()).flat();
export const fieldValues = (pdf) =>
  Object.fromEntries(widgets(pdf).map((widget) => [widget.getName(), widget.getValue()]));
export const annotations = (pdf, page = 0) => list(pdf.pageObject(page).get("Annots"));

/** The same pages with the appearances of their annotations as content. */
export function baked({ bytes }) {
  const pdf = readPdf(bytes);
  pdf.document.bake();
  return pdf;
}

/** Throws unless qpdf, where it is installed, finds no fault. */
export function checked(pdf, password = "") {
  if (hasQpdf) onPdf(pdf.bytes, "qpdf", "--check", `--password=${password}`, "{}");
  return pdf;
}

export async function withPdfjs(bytes, read, password?) {
  const { getDocument } = await import("pdfjs-dist/legacy/build/pdf.mjs");
  const document = await getDocument({ data: new Uint8Array(bytes), password, verbosity: 0 }).promise;
  return read(document).finally(() => document.destroy());
}

export const hasOpenssl = hasTool("openssl");

/** A fresh key with a certificate of its own, in each form. */
export function makeKey(kind, name, { password = "", extensions = [] } = {}) {
  const folder = makeFolder();
  const openssl = (...args) => execFileSync("openssl", args, { cwd: folder, stdio: "pipe" });
  const type = kind === "rsa" ? ["rsa:2048"] : ["ec", "-pkeyopt", "ec_paramgen_curve:P-256"];
  const more = extensions.flatMap((extension) => ["-addext", extension]);
  openssl(
    "req",
    "-x509",
    "-newkey",
    ...type,
    "-nodes",
    "-keyout",
    "key.pem",
    "-out",
    "certificate.pem",
    "-utf8",
    "-subj",
    `/CN=${name}`,
    ...more,
  );
  const p12 = (...options) =>
    openssl(
      "pkcs12",
      "-export",
      "-inkey",
      "key.pem",
      "-in",
      "certificate.pem",
      "-passout",
      `pass:${password}`,
      ...options,
    );
  const [key, certificate] = ["key.pem", "certificate.pem"].map((file) => readFileSync(join(folder, file), "utf8"));
  return { folder, openssl, key, certificate, p12 };
}

/** For each signature: its signer and pdfsig's verdict. */
export function signatures(bytes, ...args) {
  const report = onPdf(bytes, "pdfsig", "-nocert", ...args, "{}");
  return report
    .split("Signature #")
    .filter((part) => part.includes("Validation"))
    .map((part) => `${/Common Name: (.*)/.exec(part)?.[1]}: ${/Signature Validation: (.*)/.exec(part)?.[1]}`);
}

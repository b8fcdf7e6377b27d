import { PdfFile } from "../pdf/file.ts";
import { literal } from "../pdf/literal.ts";

const create = (filename: unknown): PdfFile => new PdfFile(filename);

export const name = (text: unknown): object => literal("PdfName", text);
export const string = (text: unknown): object => literal("PdfString", text);
export const raw = (syntax: unknown): object => literal("PdfRaw", syntax);

export { create as new };

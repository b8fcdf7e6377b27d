// The sheets and cells of an .xlsx file (ECMA-376, part 1, chapter 18). Libraries for it pass over the cells that a
// formula failed to fill, and unpack without limit, so the parts are read here.
import { posix } from "node:path";
import type { SaxesTagPlain } from "saxes";
import type { Budget, InputFile } from "../../core/environment.ts";
import { BagError, messageOf } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { isWorkbook } from "../data-format.ts";
import { certainEncoding } from "../decode.ts";

const fflate = lazyLibrary<typeof import("fflate")>("fflate");
const saxes = lazyLibrary<typeof import("saxes")>("saxes");

export const MAX_PART_BYTES = 1024 * 2 ** 20;
const PIECE_BYTES = 2 ** 16;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefix. */
export interface Visitor {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

export class Workbook {
  readonly sheets: Sheet[] = [];
  /** Whether its days count from 1904, as on old Macs. */
  countsFrom1904 = false;
  private readonly links: readonly Link[];

  constructor(
    readonly file: Pick<InputFile, "name" | "bytes">,
    private readonly budget: Budget,
  ) {
    if (!isWorkbook(file.bytes)) throw this.refusal("is not a workbook");
    if (file.bytes[0] !== 0x50) throw this.refusal("is a workbook in the old .xls format, or has a password");
    const main = this.linksOf("").find(({ type }) => type === "officeDocument")?.part;
    if (!main?.endsWith(".xml")) throw this.refusal("is an archive, or a workbook of a kind other than .xlsx");
    this.links = this.linksOf(main);
    this.visit(main, {
      open: (name, attributes) => {
        if (name === "workbookPr") this.countsFrom1904 = /^(1|true)$/.test(attributes.date1904 ?? "");
        if (name !== "sheet") return;
        const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
        const part = this.links.find((link) => link.id === id && link.type === "worksheet")?.part;
        if (part)
          this.sheets.push({ name: attributes.name ?? "", part, isHidden: /hidden/i.test(attributes.state ?? "") });
      },
    });
    if (this.sheets.length === 0) throw this.refusal("is an office file that has no sheet of cells");
  }

  /** Visits the part that the workbook links to as "styles" or "sharedStrings", if it has one. */
  visitLinked(type: string, visitor: Visitor): void {
    const link = this.links.find((candidate) => candidate.type === type);
    if (link) this.visit(link.part, visitor);
  }

  visit(part: string, visitor: Visitor): void {
    for (const _ of this.steps(part, visitor));
  }

  /** Visits a part, and pauses after each piece of it. */
  *steps(part: string, visitor: Visitor): Generator<void> {
    const bytes = this.unpack(part);
    if (!bytes) throw this.refusal(`is a damaged workbook: it lacks ${part}`);
    const parser = new (saxes().SaxesParser)({ position: false, xmlns: false } as const);
    const local = ({ name }: SaxesTagPlain): string => name.slice(name.indexOf(":") + 1);
    parser.on("opentag", (tag) => visitor.open(local(tag), tag.attributes));
    parser.on("closetag", (tag) => visitor.close?.(local(tag)));
    parser.on("text", (text) => visitor.text?.(text));
    parser.on("cdata", (text) => visitor.text?.(text));
    parser.on("error", (error) => {
      throw this.refusal(`is a damaged workbook: ${part}: ${error.message}`);
    });
    const decoder = new TextDecoder(certainEncoding(bytes)?.replace("32", "16"));
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      this.budget.check();
      parser.write(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true }));
      yield;
    }
    parser.close();
  }

  refusal(what: string): BagError {
    return new BagError("file", `${this.file.name} ${what}`, {
      hint: 'Save it from the spreadsheet as .xlsx without a password, or as "CSV UTF-8".',
    });
  }

  private linksOf(part: string): Link[] {
    const folder = posix.dirname(`/${part}`);
    const list = posix.join(folder, "_rels", `${posix.basename(part)}.rels`).slice(1);
    const links: Link[] = [];
    const open: Visitor["open"] = (name, { Id: id, Type = "", Target = "" }) => {
      if (name === "Relationship")
        links.push({ id, type: posix.basename(Type), part: posix.resolve(folder, Target).slice(1) });
    };
    if (this.unpack(list)) this.visit(list, { open });
    return links;
  }

  private unpack(part: string): Uint8Array | undefined {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      if (name.replaceAll("\\", "/").toLowerCase() !== part.toLowerCase()) return false;
      if (originalSize > MAX_PART_BYTES) {
        const message = `A part of ${this.file.name} unpacks to over ${MAX_PART_BYTES / 2 ** 20} MB`;
        throw new BagError("limit", message, { hint: "Save the sheet as CSV." });
      }
      this.budget.check(originalSize);
      return true;
    };
    try {
      return Object.values(fflate().unzipSync(this.file.bytes, { filter }))[0];
    } catch (error) {
      throw error instanceof BagError ? error : this.refusal(`is a damaged workbook: ${messageOf(error)}`);
    }
  }
}

interface Link {
  readonly id: string | undefined;
  readonly type: string;
  readonly part: string;
}

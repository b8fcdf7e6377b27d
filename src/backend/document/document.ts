import type { Environment, OutputFile } from "../../core/environment.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { type Dict, type PdfValue, type Ref, serialize } from "../../pdf/objects.ts";
import { PdfWriter } from "../../pdf/writer.ts";
import type { SpotColor } from "../paint/color.ts";
import { DocumentColors } from "../standards/colors.ts";
import { type Format, isTagged, PLAIN_PDF } from "../standards/format.ts";
import { type ColorProfile, profileOfRun } from "../standards/output-intent.ts";
import { Preflight } from "../standards/preflight.ts";
import type { XmpAddition } from "../standards/xmp-schemas.ts";
import { StructureTree } from "../tagging/tree.ts";
import type { Attachment } from "./attachments.ts";
import { Destinations } from "./destinations.ts";
import type { XmlDump } from "./dump.ts";
import type { OutlineEntry, PageLabel } from "./navigation.ts";
import type { Page } from "./page.ts";

export interface Metadata {
  title: string;
  author: string;
  subject: string;
  keywords: string;
  creator: string;
  /** Left out, it is the time of the run, or a fixed date if the document is reproducible. */
  creationDate: Date | undefined;
}

export interface DocumentHooks {
  /** A page begins. What is placed now lies behind its content. */
  pageInit?(page: Page<Document>): void;
  /** A page is about to be written. What is placed now lies on top. */
  preShipout?(page: Page<Document>): void;
  /** The PDF is complete. */
  finished?(): void;
}

/** Something that keeps state for one document, such as its embedded fonts, and may write objects at its end. */
export interface DocumentPart {
  /** Runs after the last page, while fonts still take glyphs. */
  afterPages?(): void;
  /** Runs after that. It may add entries to the catalog. */
  finish?(catalog: Dict): void;
}

/** One PDF being written: what its parts share. `createDocument` makes one. */
export abstract class Document {
  readonly writer: PdfWriter;
  readonly metadata: Metadata = {
    title: "",
    author: "",
    subject: "",
    keywords: "",
    creator: "",
    creationDate: undefined,
  };
  /** A BCP 47 tag, if the author has given one. */
  statedLanguage: string | undefined;
  defaultPageWidth: Sp = sp(210, "mm");
  defaultPageHeight: Sp = sp(297, "mm");
  /** The defaults of pages that set none of their own. */
  bleed: Sp = 0;
  showCutMarks = false;
  showHyperlinks = false;
  viewerPreferences: Dict = {};
  /** More entries for the info dictionary. They override those made from `metadata`. */
  infoEntries: Dict = {};
  pageLabels: PageLabel[] = [];
  readonly outlines: OutlineEntry[] = [];
  readonly attachments: Attachment[] = [];
  readonly destinations = new Destinations();
  hooks: DocumentHooks = {};
  /** Set it to record what pages hold. */
  dump: XmlDump | undefined;

  /** Change it with `setFormat`. */
  format: Format = PLAIN_PDF;
  /** Only a document with a format has one. */
  preflight: Preflight | undefined;
  /** The source of the document, for problems that have no line of their own. */
  origin: Place | undefined;
  colorProfile: ColorProfile | undefined;
  readonly colors: DocumentColors;
  /** More metadata, by a key under which it can be replaced. */
  readonly xmp = new Map<unknown, XmpAddition>();
  /** Whether content is marked with its tags. */
  tagged = false;
  readonly structure = new StructureTree();

  /** In the order of the file, which is that of `newPage`. */
  readonly pages: Page<Document>[] = [];
  readonly pageTree: Ref;
  state: "open" | "finishing" | "finished" = "open";

  protected readonly parts = new Map<unknown, DocumentPart>();
  private readonly sharedObjects = new Map<string, Ref>();

  constructor(
    readonly environment: Environment,
    readonly fileName: string,
    output: OutputFile = environment.files.create(fileName, "pdf"),
  ) {
    this.writer = new PdfWriter(output);
    this.writer.reproducible = environment.fixedDate !== undefined;
    this.pageTree = this.writer.reserve();
    this.colorProfile = profileOfRun(environment);
    this.colors = new DocumentColors(this);
  }

  /** The language in which text is set. */
  get language(): string {
    return this.statedLanguage ?? "en";
  }

  set language(tag: string) {
    this.statedLanguage = tag;
  }

  /** Whether every run must give the same bytes. */
  get reproducible(): boolean {
    return this.writer.reproducible;
  }

  set reproducible(value: boolean) {
    this.writer.reproducible = value || this.environment.fixedDate !== undefined;
  }

  /** Whether nodes get tags. The preflight finds its source lines in them, so any format needs them, as does the preview. */
  get hasTags(): boolean {
    return this.tagged || this.preflight !== undefined || this.environment.textSources !== undefined;
  }

  /** Call it while the writer is blank, since the format decides how everything is written. */
  setFormat(format: Format): void {
    const preflight = format === PLAIN_PDF ? undefined : new Preflight(this, format);
    this.tagged = isTagged(format) || (this.tagged && !isTagged(this.format));
    this.format = format;
    this.preflight = preflight;
    this.writer.version = format.version;
    this.writer.useObjectStreams = format.print !== 3;
    this.writer.inspect = preflight && ((value) => preflight.checkValue(value));
  }

  /** The document's one instance of `Kind`, made on first use. */
  part<Part extends object>(Kind: new (document: Document) => Part & DocumentPart): Part {
    if (!this.parts.has(Kind)) this.parts.set(Kind, new Kind(this));
    return this.parts.get(Kind) as Part;
  }

  hasPart(Kind: new (document: Document) => object): boolean {
    return this.parts.has(Kind);
  }

  /** Writes a small object once, however often it is asked for. */
  shared(value: PdfValue): Ref {
    const key = serialize(value);
    const ref = this.sharedObjects.get(key) ?? this.writer.add(value);
    this.sharedObjects.set(key, ref);
    return ref;
  }

  separation({ name, alternate }: SpotColor): Ref {
    const paper = alternate.components.map(() => (alternate.space === "cmyk" ? 0 : 1));
    const tint = { FunctionType: 2, Domain: [0, 1], C0: paper, C1: alternate.components, N: 1 };
    return this.shared(["Separation", name, this.colors.spaceOf(alternate.space), tint]);
  }

  /** `setUp` runs before the `pageInit` hook, to give the page its size and margins. */
  abstract newPage(setUp?: (page: Page<Document>) => void): Page<Document>;

  /** Ships out the pages that are still open and completes the file. Later calls do nothing. */
  abstract finish(): void;

  assertOpen(): void {
    if (this.state === "open") return;
    throw new BagError("script", `${this.fileName} is already finished`, { hint: "Call finish() last." });
  }
}

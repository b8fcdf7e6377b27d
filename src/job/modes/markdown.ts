import { createDocument } from "../../backend/document/create.ts";
import type { Document } from "../../backend/document/document.ts";
import { parseFormat } from "../../backend/standards/format.ts";
import { readColorProfile } from "../../backend/standards/output-intent.ts";
import { callbackNames, fireEvent } from "../../bindings/frontend/callbacks.ts";
import { documentClass } from "../../bindings/frontend/classes.ts";
import { latestDocument } from "../../bindings/frontend/documents.ts";
import type { FileGate, InputFile, Log } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { decodeSheets } from "../../css/sheets/decode-sheet.ts";
import { Html } from "../../html/render.ts";
import { createContext, DEFAULT_OPTIONS } from "../../markdown/context.ts";
import { buildDocument, languageOf } from "../../markdown/document.ts";
import { type FrontMatter, readMarkdown } from "../../markdown/front-matter.ts";
import { findScripts } from "../../markdown/scripts/find.ts";
import type { Source } from "../../markdown/source.ts";
import type { Session } from "../../sandbox/session.ts";
import { areChapters, chapterFiles, readChapter } from "../markdown-chapters.ts";
import { handledFences, runScripts } from "../markdown-scripts.ts";
import type { InputMode, Pass } from "../mode.ts";
import { startDocument, typesetHtml } from "../typeset-html.ts";
import { claimArguments } from "../unread.ts";

const ignore = (): undefined => undefined;
/** For a first look at the file, whose faults the run itself will report. */
const SILENCE: Log = { debug: ignore, info: ignore, warn: ignore, error: ignore, currentPlace: ignore };

/** A footnote in a title. */
const NOTE = /\^\[(?:[^[\]]|\[[^[\]]*\])*\]/g;

function describe(document: Document, frontMatter: FrontMatter, from: string): void {
  for (const key of ["title", "author", "subject", "keywords"] as const) {
    document.metadata[key] = frontMatter.string(key)?.replace(NOTE, "") ?? document.metadata[key];
  }
  document.statedLanguage = languageOf(frontMatter) ?? document.statedLanguage;
  const [profile, place] = [frontMatter.string("colorprofile"), frontMatter.placeOf("colorprofile")];
  if (!profile) return;
  const { bytes, name } = document.environment.files.read(profile, { from, what: "colour profile", place });
  document.colorProfile = readColorProfile(bytes, name, place);
}

/** For `--html` and `--markdown`: callbacks may prepare what the scripts use, so they get a document that goes nowhere. */
function startDraft(pass: Pass, session: Session | undefined, setUp: (document: Document) => void): Document {
  const { environment, outputName } = pass;
  const { files } = environment;
  const nowhere: FileGate = {
    resolve: (...args) => files.resolve(...args),
    read: (...args) => files.read(...args),
    exists: (...args) => files.exists(...args),
    list: (...args) => files.list(...args),
    create: (name) => ({ name, write: ignore, overwrite: ignore, commit: ignore }),
  };
  const document = createDocument({ ...environment, files: nowhere }, outputName);
  setUp(document);
  if (session) {
    latestDocument(session).document = document;
    fireEvent(session, "document_start", documentClass.wrap(document));
    fireEvent(session, "content_ready", documentClass.wrap(document));
  }
  return document;
}

/** Whether a script has called `bag:plugins/page-numbers`, whose numbers take the place of the theme's. */
function numbersPages(session: Session | undefined): boolean {
  const names = session ? [...callbackNames(session, "page_init"), ...callbackNames(session, "pre_shipout")] : [];
  return names.some((name) => name.startsWith("page-numbers "));
}

const firstLooks = new WeakMap<InputFile, { readonly hasChapterArguments: boolean; readonly hasScripts: boolean }>();

function unlessFaulty(read: () => Source[]): Source[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof BagError && error.kind === "file") return [];
    throw error;
  }
}

export default {
  formatOf(input) {
    const { frontMatter } = readMarkdown(input);
    const format = frontMatter.string("format");
    return format && parseFormat(format, "usage", frontMatter.placeOf("format")).name;
  },

  configure({ args = [] }, input, { files }) {
    const hasChapterArguments = areChapters(args);
    const { frontMatter, body } = readMarkdown(input);
    const chapters = unlessFaulty(() =>
      chapterFiles(input, frontMatter, hasChapterArguments ? args : [], files).map((file) => readChapter(file, input)),
    );
    const environment = { log: SILENCE, budget: { check: ignore } };
    const hasScripts = [body, ...chapters].some(
      (source) => findScripts(createContext(source, DEFAULT_OPTIONS, environment)).length > 0,
    );
    firstLooks.set(input, { hasChapterArguments, hasScripts });
    return {};
  },

  hasScripts: (input) => firstLooks.get(input)?.hasScripts ?? false,

  run(pass) {
    const { input, environment, intermediate } = pass;
    const { frontMatter } = readMarkdown(input, environment.log);
    const sandbox = pass.startScripts(frontMatter.values);
    if (!sandbox) frontMatter.reportMisspeltKeys(environment.log);
    const start = intermediate ? startDraft : startDocument;
    const document = start(pass, sandbox?.session, (blank) => describe(blank, frontMatter, input.path));
    const handled = sandbox ? handledFences(sandbox, input) : [];
    const textOf = (file: InputFile): Source => {
      const written = readChapter(file, input, file === input ? undefined : environment.log);
      const parts = findScripts(createContext(written, DEFAULT_OPTIONS, environment), handled);
      return sandbox && parts.length > 0 ? runScripts(sandbox, file, written, parts) : written;
    };
    const first = textOf(input);
    const args = claimArguments(pass.settings, firstLooks.get(input)?.hasChapterArguments ?? false);
    const chapters = [first, ...chapterFiles(input, frontMatter, args, environment.files).map(textOf)];
    if (intermediate === "markdown")
      return pass.print(frontMatter.text + chapters.map(({ text }) => text).join("\n\n"));

    const built = buildDocument(input, frontMatter, chapters, document, numbersPages(sandbox?.session));
    if (intermediate === "html") return pass.print(built.body);
    const html = new Html({ ...built.source, sheetsAfter: decodeSheets(pass.settings.stylesheets, environment.log) });
    // The page always has a language, for hyphenation, but it may be the default.
    const { statedLanguage } = document;
    html.describe(document);
    document.statedLanguage = statedLanguage;
    typesetHtml(pass, sandbox?.session, document, html);
  },
} satisfies InputMode;

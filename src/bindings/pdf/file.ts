// The host's half of bag:pdf. Its objects live in `runtime/pdf/`, so that their dictionaries are plain objects.
import { createDocument } from "../../backend/document/create.ts";
import type { Document } from "../../backend/document/document.ts";
import { PLAIN_PDF, parseFormat } from "../../backend/standards/format.ts";
import { BagError } from "../../core/errors.ts";
import type { Face } from "../../font/types.ts";
import { choosePage } from "../../frontend/images/load.ts";
import { Ref } from "../../pdf/objects.ts";
import { func, hostClass, internalMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { scaledPoint } from "../../sandbox/values.ts";
import { faceClass } from "../font/classes.ts";
import { fontFeatures, loadFace } from "../frontend/families.ts";
import { imagefileClass, internalNameOf, loadImagefile } from "../graphics/imagefile.ts";
import { fileContents, finishFile } from "./finish.ts";
import { SharedResources, type ShownGlyph, shapeText } from "./resources.ts";
import { toDict, toPdfValue } from "./values.ts";

const fileClass = hostClass<Document>("PdfHandle");

const file = t.map(fileClass, (document) => {
  document.assertOpen();
  return document;
});

const ref = t.map(t.range(t.integer, 1), (id) => new Ref(id));
const chunks = t.map(t.array(t.oneOf(t.string, t.bytes)), (parts) =>
  Buffer.concat(parts.map((part) => Buffer.from(part))),
);
const glyphs = t.array(t.options({ codepoint: t.range(t.integer, 0, 0xffff), components: t.string }, ["codepoint"]));

const imageSource = t.oneOf(t.string, t.bytes, imagefileClass);

function glyphsOf(face: Face, given: string | t.ValueOf<typeof glyphs>, features: string[]): ShownGlyph[] {
  if (typeof given === "string") return shapeText(face, given, features);
  return given.map(({ codepoint: id, components = "" }) => ({
    id,
    text: components,
    advance: face.advance(id),
    x: 0,
    y: 0,
  }));
}

export default [
  internalMembers("pdf", {
    open: func({ filename: t.string, atEnd: t.callback }, ({ filename, atEnd }, session) => {
      const format = parseFormat(session.settings.format ?? "", "usage");
      if (format !== PLAIN_PDF) {
        throw new BagError("conformance", `bag:pdf writes its objects unchecked, so it cannot make ${format.name}`, {
          hint: "Use frontend.new(), or leave out --format.",
        });
      }
      const document = createDocument(session.environment, filename);
      // The script may choose any version, and object streams need 1.5.
      document.writer.useObjectStreams = false;
      session.onEnd(() => void atEnd());
      return fileClass.wrap(document);
    }),
    reserve: func({ file }, ({ file }) => file.writer.reserve().id),
    addPage: func(
      { file, ref: t.optional(ref) },
      ({ file, ref }) => Object.assign(file.newPage(), ref && { ref }).ref.id,
    ),
    setCompression: func({ file, compresslevel: t.range(t.integer, 0, 9) }, ({ file, compresslevel }) => {
      file.writer.compressLevel = compresslevel;
    }),
    saveValue: func({ file, ref, value: t.anything }, ({ file, ref, value }) => {
      file.writer.add(toPdfValue(value, file), ref);
    }),
    saveStream: func(
      { file, ref, dictionary: t.record(t.anything), data: chunks },
      ({ file, ref, dictionary, data }) => {
        file.writer.addStream(toDict(dictionary, file), data, ref);
      },
    ),
    loadFace: func(
      { filename: t.string, index: t.optional(t.range(t.integer, 0), 0) },
      ({ filename, index }, session) => faceClass.wrap(loadFace(session, filename, index)),
    ),
    loadImage: func(
      { file, filename: imageSource, page: t.optional(t.integer), box: t.optional(t.string) },
      ({ file, filename, page, box }, session) => {
        const picture =
          typeof filename === "string" || filename instanceof Uint8Array
            ? loadImagefile(file, filename, { page, box }, session)
            : choosePage(filename, { page, box });
        const name = internalNameOf(picture, session);
        const ref = file.part(SharedResources).image(picture, name);
        const size = { width: scaledPoint(picture.width), height: scaledPoint(picture.height) };
        return { id: ref.id, name, ...size, pages: picture.pages?.count ?? 1 };
      },
    ),
    show: func(
      {
        file,
        face: faceClass,
        size: t.positiveDimension,
        text: t.oneOf(t.text, glyphs),
        features: t.optional(fontFeatures, []),
      },
      ({ file, face, size, text, features }) =>
        file.part(SharedResources).show(face, size, glyphsOf(face, text, features)),
    ),
    finish: func({ file, pdf: fileContents }, ({ file, pdf }) => finishFile(file, pdf)),
  }),
];

// The rules of PDF/A, PDF/UA and PDF/X that apply to what bag writes, checked through MuPDF on the finished file.
// "A", "UA1" and "UA2" with a number name a clause of ISO 19005-2 and -3, ISO 14289-1 and ISO 14289-2.
import { parseXmlDocument } from "slimdom";
import { bytesOf, codesOf, contentOf, entries, has, instructions, list, name, unicodeMap } from "./structure.ts";
import { checkTags } from "./tag-rules.ts";

const OPERATORS = new Set(
  "b B b* B* BDC BMC BT c cm CS cs d d0 d1 Do EMC ET f F f* G g gs h i j J K k l m M n q Q re RG rg ri s S SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL Tm Tr Ts Tw Tz v w W W* y".split(
    " ",
  ),
);
const RESOURCES = { Do: "XObject", gs: "ExtGState", Tf: "Font", sh: "Shading" };
const COMPONENTS = { rg: 3, RG: 3, "/DeviceRGB": 3, k: 4, K: 4, "/DeviceCMYK": 4 };

/** The XMP properties by their qualified names. */
export function readXmp(pdf) {
  const document = parseXmlDocument(bytesOf(pdf.catalog().get("Metadata")).toString());
  const properties = document.documentElement.firstElementChild.children.flatMap((description) => description.children);
  return { properties, get: (wanted) => properties.find(({ nodeName }) => nodeName === wanted)?.textContent };
}

/** Everything that is wrong with the file as one of this format. */
export function violations(pdf, format) {
  const found = new Set();
  const check = (rule, holds) => holds || found.add(rule);
  const [archive, print] = [/\/A-(\d)/.exec(format)?.[1], /X-(\d)/.exec(format)?.[1]];
  const access = /UA-2/.test(format) ? "2" : /UA/.test(format) ? "1" : undefined;
  const level = /A-\d(\w)/.exec(format)?.[1].toUpperCase();
  const file = survey(pdf);
  checkFile(pdf, file, check, access === "2" ? "2.0" : ({ 3: "1.4", 4: "1.6" }[print] ?? "1.7"));
  checkFonts(file, check);
  if (format !== "tagged") checkMetadata(pdf, check, { archive, level, access, print });
  if (archive || print) checkGraphics(pdf, file, check, print);
  if (archive) checkArchive(pdf, file, check, archive);
  if (print) checkPrint(pdf, file, check, print);
  if (access || level === "A" || format === "tagged") checkTags(pdf, file, check, access);
  return [...found];
}

/** All values of the file, and the instructions of all its content streams. */
function survey(pdf) {
  const [values, streams] = [[], []];
  const add = (value) => {
    values.push(value);
    const inner = value.isArray() ? list(value) : entries(value).map(([, entry]) => entry);
    for (const item of inner) if (!item.isIndirect()) add(item);
  };
  for (let id = 1; id < pdf.document.countObjects(); id++) add(pdf.document.newIndirect(id));
  const dictionaries = values.filter((value) => value.isDictionary());
  for (const holder of dictionaries) {
    const isForm = name(holder, "Subtype") === "Form" || holder.get("PatternType").asNumber() === 1;
    const content = isForm ? bytesOf(holder).toString("latin1") : name(holder, "Type") === "Page" && contentOf(holder);
    if (content) streams.push({ resources: holder.get("Resources"), code: [...instructions(content)] });
  }
  const where = (key, wanted) => dictionaries.filter((dictionary) => name(dictionary, key) === wanted);
  return { values, dictionaries, streams, where, source: Buffer.from(pdf.bytes).toString("latin1") };
}

function checkFile(pdf, { source, values, dictionaries, streams }, check, version) {
  check("A 6.1.2 header", new RegExp(`^%PDF-${version}\n%[\x80-\xff]{4}`).test(source));
  check(
    "A 6.1.3 trailer",
    pdf.document.getTrailer().get("ID").length === 2 && !has(pdf.document.getTrailer(), "Encrypt"),
  );
  check("A 6.1.3 end", source.endsWith("\n%%EOF\n") && !pdf.document.wasRepaired());
  for (const match of source.matchAll(/\/Length (\d+)>>\nstream\n/g)) {
    check(
      "A 6.1.7.1 length",
      source.startsWith("\nendstream\nendobj\n", match.index + match[0].length + Number(match[1])),
    );
  }
  for (const stream of dictionaries.filter((dictionary) => dictionary.isStream())) {
    check("A 6.1.7.1 external", !["F", "FFilter", "FDecodeParms", "Ref", "OPI", "PS"].some((key) => has(stream, key)));
    check(
      "A 6.1.7.2 filters",
      list(stream.get("Filter")).every((filter) => /^(Flate|DCT)Decode$/.test(filter.asName())),
    );
  }
  for (const value of values) {
    if (value.isNumber()) check("A 6.1.13 numbers", Math.abs(value.asNumber()) <= 2 ** 31);
    if (value.isName()) check("A 6.1.13 names", Buffer.byteLength(value.asName()) <= 127);
    if (value.isString()) check("A 6.1.13 strings", value.asByteString().length <= 32767);
  }
  for (const { resources, code } of streams) {
    let depth = 0;
    for (const [operator, [first]] of code) {
      depth += Number(operator === "q") - Number(operator === "Q");
      check("A 6.1.13 nesting", depth >= 0 && depth <= 28);
      check(`A 6.2.2 operator ${operator}`, OPERATORS.has(operator));
      if (RESOURCES[operator]) check("A 6.2.2 resources", has(resources.get(RESOURCES[operator]), first.slice(1)));
    }
    check("balanced states", depth === 0);
  }
}

function checkFonts({ where, streams }, check) {
  for (const font of where("Type", "Font")) {
    const [subtype, descriptor] = [name(font, "Subtype"), font.get("FontDescriptor")];
    check("A 6.2.11.2 name", subtype === "Type3" || has(font, "BaseFont"));
    if (subtype === "Type0") check("A 6.2.11.3 CMap", name(font, "Encoding") === "Identity-H");
    else if (subtype === "Type3")
      check(
        "A 6.2.11.2 widths",
        font.get("Widths").length === font.get("LastChar").asNumber() - font.get("FirstChar").asNumber() + 1,
      );
    else check("A 6.2.11.4.1 embedded", has(descriptor, "FontFile2") || has(descriptor, "FontFile3"));
    if (subtype !== "CIDFontType2") continue;
    check("A 6.2.11.3.2 CIDToGIDMap", has(font, "CIDToGIDMap"));
    const program = bytesOf(descriptor.get("FontFile2"));
    const records = Array.from({ length: program.readUInt16BE(4) }, (_, index) => 12 + 16 * index);
    const recordOf = (tag) => records.find((at) => program.toString("latin1", at, at + 4) === tag);
    const table = (tag) => program.subarray(program.readUInt32BE(recordOf(tag) + 8));
    const [unitsPerEm, count] = [table("head").readUInt16BE(18), table("hhea").readUInt16BE(34)];
    for (const [index, width] of list(font.get("W", 1)).entries()) {
      const advance = table("hmtx").readUInt16BE(4 * Math.min(index + 1, count - 1));
      check("A 6.2.11.4.1 glyphs", index + 1 < table("maxp").readUInt16BE(4));
      check("A 6.2.11.5 widths", Math.abs((1000 * advance) / unitsPerEm - width.asNumber()) <= 1);
    }
  }
  for (const { resources, code } of streams) {
    let font: unknown;
    let map = new Map();
    for (const [operator, operands] of code) {
      if (operator === "Tf") font = resources.get("Font", operands[0].slice(1));
      if (operator === "Tf") map = unicodeMap(font);
      for (const glyph of operator === "TJ" ? codesOf(operands, font) : []) {
        check("A 6.2.11.8 .notdef", glyph !== 0);
        check("UA1 7.21.7 Unicode", /^[^\0\ufeff\ufffe]+$/.test(map.get(glyph) ?? ""));
      }
    }
  }
}

function checkMetadata(pdf, check, { archive, level, access, print }) {
  const [stream, info] = [pdf.catalog().get("Metadata"), pdf.document.getTrailer().get("Info")];
  const xmp = readXmp(pdf);
  check(
    "A 6.6.2.1 stream",
    name(stream, "Type") === "Metadata" && name(stream, "Subtype") === "XML" && !has(stream, "Filter"),
  );
  check("A 6.6.2.1 header", /^<\?xpacket begin="\ufeff" id="\w+"\?>/.test(bytesOf(stream).toString()));
  check("A 6.6.2.1 repeats", new Set(xmp.properties.map(({ nodeName }) => nodeName)).size === xmp.properties.length);
  check("A 6.6.4 claim", xmp.get("pdfaid:part") === archive && xmp.get("pdfaid:conformance") === level);
  check(
    "UA 5 claim",
    xmp.get("pdfuaid:part") === access && xmp.get("pdfuaid:rev") === (access === "2" ? "2024" : undefined),
  );
  check("X claim", xmp.get("pdfxid:GTS_PDFXVersion") === { 3: "PDF/X-3:2003", 4: "PDF/X-4" }[print]);
  if (access || print) check("UA1 7.1 title", xmp.get("dc:title"));
  const twins = {
    Title: "dc:title",
    Author: "dc:creator",
    Subject: "dc:description",
    Keywords: "pdf:Keywords",
    Creator: "xmp:CreatorTool",
    Producer: "pdf:Producer",
  };
  for (const [key, property] of Object.entries(twins))
    check(`info ${key}`, info.get(key).asString() === (xmp.get(property) ?? ""));
  check("info date", info.get("CreationDate").asString() === `D:${xmp.get("xmp:CreateDate").replace(/[-:T]/g, "")}`);
  if (!archive) return;
  const schemas = xmp.properties.find(({ localName }) => localName === "schemas")?.firstElementChild.children ?? [];
  const described = schemas.flatMap(({ children }) => {
    check(
      "A 6.6.2.3.3 schema",
      children.map(({ localName }) => localName).join() === "schema,namespaceURI,prefix,property",
    );
    return children[3].firstElementChild.children.map(({ children: fields }) => {
      check(
        "A 6.6.2.3.3 property",
        fields.map(({ localName }) => localName).join() === "name,valueType,category,description",
      );
      return children[1].textContent + fields[0].textContent;
    });
  });
  for (const { prefix, namespaceURI, localName } of xmp.properties) {
    const isPredefined = /^(dc|xmp|xmpRights|pdf|pdfaid|pdfaExtension)$/.test(prefix) && localName !== "Trapped";
    check(`A 6.6.2.3.1 ${localName}`, isPredefined || described.includes(namespaceURI + localName));
  }
}

function checkGraphics(pdf, { values, dictionaries, streams, where }, check, print) {
  const [intent, second] = list(pdf.catalog().get("OutputIntents"));
  const profile = bytesOf(intent.get("DestOutputProfile"));
  const count = { GRAY: 1, "RGB ": 3, CMYK: 4 }[profile.toString("latin1", 16, 20)];
  check(
    "A 6.2.3 intent",
    !second && name(intent, "S") === (print ? "GTS_PDFX" : "GTS_PDFA1") && has(intent, "OutputConditionIdentifier"),
  );
  check(
    "A 6.2.3 profile",
    (print ? /prtr/ : /prtr|mntr/).test(profile.toString("latin1", 12, 16)) &&
      intent.get("DestOutputProfile", "N").asNumber() === count,
  );
  const spaces = values.filter((value) => value.isArray() && value.get(0).isName());
  const profiles = spaces.filter((space) => space.get(0).asName() === "ICCBased").map((space) => bytesOf(space.get(1)));
  check(
    "A 6.2.4.2 ICC version",
    [profile, ...profiles].every((bytes) => bytes[8] <= (print === "3" ? 2 : 4)),
  );
  const suits = (word) => !Object.hasOwn(COMPONENTS, word) || COMPONENTS[word] === count;
  const hasDefault = (resources, word) =>
    has(resources.get("ColorSpace"), COMPONENTS[word] === 3 ? "DefaultRGB" : "DefaultCMYK");
  check(
    "A 6.2.4.3 device colour",
    values.every((value) => !value.isName() || suits(`/${value.asName()}`)) &&
      streams.every(({ resources, code }) => code.every(([word]) => suits(word) || hasDefault(resources, word))),
  );
  const inks = spaces.filter((space) => space.get(0).asName() === "Separation").map((space) => space.get(1).asName());
  check("A 6.2.4.4 inks", new Set(inks).size === inks.length);
  check("A 6.2.5 states", !dictionaries.some((state) => ["TR", "TR2", "HT", "HTP"].some((key) => has(state, key))));
  for (const image of where("Subtype", "Image")) {
    check("A 6.2.8 images", !has(image, "Alternates") && !image.get("Interpolate").asBoolean());
    check("A 6.2.8 bits", [1, 2, 4, 8, print === "3" ? 8 : 16].includes(image.get("BitsPerComponent").asNumber()));
  }
}

function checkArchive(pdf, { where, dictionaries }, check, part) {
  for (const page of where("Type", "Page")) {
    const [left, bottom, right, top] = list(page.get("MediaBox")).map((value) => value.asNumber());
    check(
      "A 6.1.13 page size",
      [right - left, top - bottom].every((side) => side >= 3 && side <= 14400),
    );
  }
  for (const annotation of where("Type", "Annot")) {
    check(
      "A 6.3 annotations",
      (name(annotation, "Subtype") === "Link" || has(annotation, "AP")) && annotation.get("F").asNumber() === 4,
    );
    check("A 6.5.1 actions", !has(annotation, "A") || name(annotation.get("A"), "S") === "URI");
  }
  const forbidden = [
    "AA",
    "NeedAppearances",
    "XFA",
    "Perms",
    "Requirements",
    "PresSteps",
    "AlternatePresentations",
    "NeedsRendering",
  ];
  check("A 6.4 to 6.11", !dictionaries.some((dictionary) => forbidden.some((key) => has(dictionary, key))));
  check("A 6.9 layers", !has(pdf.catalog().get("OCProperties", "D"), "AS"));
  const associated = [pdf.catalog(), ...where("Type", "Annot")]
    .flatMap((owner) => list(owner.get("AF")))
    .map((file) => file.asIndirect());
  for (const file of where("Type", "Filespec")) {
    check(
      "A 6.8 files",
      part === "3" &&
        has(file, "F") &&
        has(file, "UF") &&
        has(file, "AFRelationship") &&
        associated.includes(file.asIndirect()),
    );
    check("A 6.8 media type", /^[-\w+.]+\/[-\w+.]+$/.test(name(file.get("EF", "F"), "Subtype")));
  }
}

function checkPrint(pdf, { where, dictionaries, source }, check, part) {
  const [info, xmp] = [pdf.document.getTrailer().get("Info"), readXmp(pdf)];
  check("X trapping", name(info, "Trapped") === "False" && xmp.get("pdf:Trapped") === "False");
  check(
    "X identity",
    has(info, "GTS_PDFXVersion") &&
      ["DocumentID", "VersionID", "RenditionClass"].every((key) => xmp.get(`xmpMM:${key}`)),
  );
  check(
    "X boxes",
    where("Type", "Page").every((page) => has(page, "TrimBox") && has(page, "BleedBox") && !has(page, "ArtBox")),
  );
  check("X annotations and files", where("Type", "Annot").length + where("Type", "Filespec").length === 0);
  if (part !== "3") return;
  check("X-3 object streams", !/\/(ObjStm|XRef)\b/.test(source));
  const isTransparent = (state) =>
    has(state, "SMask") ||
    has(state, "BM") ||
    has(state, "Group") ||
    ["ca", "CA"].some((key) => has(state, key) && state.get(key).asNumber() < 1);
  check("X-3 transparency", !dictionaries.some(isTransparent));
}

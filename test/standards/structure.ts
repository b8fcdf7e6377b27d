// Reads the marked content and the structure tree of a PDF through MuPDF.

export const list = (object) => {
  if (!object.isArray()) return object.isNull() ? [] : [object];
  return Array.from({ length: object.length }, (_, index) => object.get(index));
};
export const entries = (object) => {
  const found = [];
  if (object.isDictionary()) object.forEach((value, key) => void found.push([key, value]));
  return found;
};
export const has = (object, key) => !object.isNull() && !object.get(key).isNull();
export const name = (object, key) => (has(object, key) ? object.get(key).asName() : "");
export const bytesOf = (stream) => Buffer.from(stream.readStream().asUint8Array());
export const contentOf = (page) =>
  list(page.get("Contents"))
    .map((stream) => bytesOf(stream).toString("latin1"))
    .join("\n");

const TOKEN = /\((?:\\.|[^\\()])*\)|<<|>>|<[\da-f\s]*>|[[\]]|\/?[^\s()<>[\]/]+/gis;

export function* instructions(content) {
  let operands = [];
  for (const [token] of content.matchAll(TOKEN)) {
    if (/^[a-z'"]/i.test(token) && !/^(true|false|null)$/.test(token)) {
      yield [token, operands];
      operands = [];
    } else operands.push(token);
  }
}

export function unicodeMap(font) {
  const source = font.get("ToUnicode").isStream() ? bytesOf(font.get("ToUnicode")).toString() : "";
  const pairs = [...source.replace(/.*?endcodespacerange/s, "").matchAll(/<(\w+)> <(\w*)>/g)];
  return new Map(
    pairs.map(([, code, text]) => [Number.parseInt(code, 16), Buffer.from(text, "hex").swap16().toString("utf16le")]),
  );
}

export function codesOf(operands, font) {
  const unescaped = operands
    .filter((token) => token[0] === "(")
    .map((token) => token.slice(1, -1).replace(/\\(.)/gs, (_, char) => ({ r: "\r", n: "\n" })[char] ?? char));
  const bytes = Buffer.from(unescaped.join(""), "latin1");
  if (font.get("Subtype").asName() !== "Type0") return [...bytes];
  return Array.from({ length: bytes.length / 2 }, (_, index) => bytes.readUInt16BE(2 * index));
}

const PAINTS = /^(f\*?|F|S|s|[Bb]\*?|sh|Tj|TJ|BI)$/;

/** Walks each page and its forms. `marked` has the text of each marked content by "stream:number". */
function readContent(pdf) {
  const [marked, faults, artifacts, maps] = [new Map(), [], [], new Map()];
  const walk = (holder, content, open) => {
    const resources = holder.get("Resources");
    let [font, isSilent] = [undefined, false];
    const fonts = [];
    for (const [operator, operands] of instructions(content)) {
      const current = open.findLast(Boolean);
      const named = (kind) => resources.get(kind).get(operands[0].slice(1));
      if (operator === "BMC" || operator === "BDC") {
        const id = operands.includes("/MCID") && `${holder.asIndirect()}:${operands[operands.indexOf("/MCID") + 1]}`;
        const mark = operands[0] === "/Artifact" ? "artifact" : id;
        if (mark && current) faults.push(`${mark} lies inside ${current}`);
        if (id && marked.has(id)) faults.push(`${id} is used twice`);
        if (id) marked.set(id, { text: "", key: holder.get("StructParents").asNumber() });
        isSilent = operands.includes("/ActualText");
        open.push(mark);
      } else if (operator === "EMC") {
        if (open.length === 0) faults.push("EMC closes nothing");
        open.pop();
        isSilent = false;
      } else if (operator === "q") fonts.push(font);
      else if (operator === "Q") font = fonts.pop();
      else if (operator === "Tf") font = named("Font");
      else if (operator === "Do" && named("XObject").get("Subtype").asName() === "Form") {
        walk(named("XObject"), bytesOf(named("XObject")).toString("latin1"), open);
      } else if ((PAINTS.test(operator) || operator === "Do") && !current)
        faults.push(`"${operator}" is neither tagged nor an artifact`);
      else if (/^T[Jj]$/.test(operator) && !isSilent) {
        if (!maps.has(font.asIndirect())) maps.set(font.asIndirect(), unicodeMap(font));
        const text = codesOf(operands, font)
          .map((code) => maps.get(font.asIndirect()).get(code) ?? "\ufffd")
          .join("");
        if (current === "artifact") artifacts.push(text);
        else marked.get(current).text += text;
      }
    }
  };
  for (let index = 0; index < pdf.pages; index++) {
    const open = [];
    walk(pdf.pageObject(index), contentOf(pdf.pageObject(index)), open);
    if (open.length > 0) faults.push("marked content stays open");
  }
  return { marked, faults, artifacts: artifacts.join("") };
}

/** The tree as plain objects. Kids are elements, `{ mark, text }` or `{ annotation }`. */
export function readStructure(pdf) {
  const content = readContent(pdf);
  const elements = [];
  const read = (object, parent) => {
    const element = { object, parent, id: object.asIndirect(), role: object.get("S").asName(), kids: [] };
    elements.push(element);
    element.kids = list(object.get("K")).map((kid) => {
      if (kid.isDictionary() && !kid.get("S").isNull()) return read(kid, element);
      if (kid.isDictionary() && !kid.get("Obj").isNull()) return { annotation: kid.get("Obj") };
      const holder = kid.isNumber() ? object.get("Pg") : kid.get("Stm").isNull() ? kid.get("Pg") : kid.get("Stm");
      const mark = `${holder.asIndirect()}:${(kid.isNumber() ? kid : kid.get("MCID")).asNumber()}`;
      return { mark, text: content.marked.get(mark)?.text };
    });
    return element;
  };
  const root = read(pdf.catalog().get("StructTreeRoot", "K"), undefined);
  return { ...content, root, elements, all: (role) => elements.filter((element) => element.role === role) };
}

/** As a screen reader would join it. */
export const textOf = (kid) => (kid.kids ? kid.kids.map(textOf).join("") : (kid.text ?? "")).replaceAll("\u00ad", "");

/** The content of the root in one line, such as `H1(Title) P(Some Em(text))`. */
export function outline(pdf) {
  const show = (kid) => (kid.role ? `${kid.role}(${inner(kid)})` : textOf(kid));
  const inner = ({ kids }) =>
    kids
      .map((kid, at) => (kid.role && kids[at - 1]?.role ? " " : "") + show(kid))
      .join("")
      .replace(/ +/g, " ")
      .trim();
  return inner(readStructure(pdf).root);
}

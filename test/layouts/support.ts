// Short ways to write and run layouts.
import { expect } from "vitest";
import { run } from "../support/run.ts";

export const CM = 72 / 2.54;
const PUBLISHER = 'xmlns="urn:speedata.de:2009/publisher/en" xmlns:sd="urn:speedata:2009/publisher/functions/en"';
const XTS = 'xmlns="urn:speedata.de/2021/xts/en" xmlns:sd="urn:speedata.de/2021/xtsfunctions/en"';

/** `body` is the record of the data's root, and starts on line 3. `head` stands before it, on line 2. */
export function layout(body, { head = "", data = "<data/>", files = {}, args = [], xts = false } = {}) {
  const source = `<Layout ${xts ? XTS : PUBLISHER}>\n${head}\n<Record element="data">${body}</Record></Layout>`;
  return run(source, { type: "xml", files: { "data.xml": data, ...files }, args });
}

/** The PDF of a run that has no warning. */
export async function pdfOf(body, options = {}) {
  const result = await layout(body, options);
  expect(result.error ?? result.warnings).toEqual([]);
  return result.pdf;
}

export const value = (xpath) => `<Value select="${xpath.replaceAll("<", "&lt;")}"/>`;
/** Text that starts with no tag is a value. */
export const paragraph = (text, attributes = "") =>
  `<Paragraph ${attributes}>${text.startsWith("<") ? text : `<Value>${text}</Value>`}</Paragraph>`;
export const place = (object, attributes = "") => `<PlaceObject ${attributes}>${object}</PlaceObject>`;
export const block = (text, attributes = "") => `<Textblock ${attributes}>${paragraph(text)}</Textblock>`;
export const say = (text, attributes = "") => place(block(text), attributes);
export const show = (xpath, attributes = "") => say(value(xpath), attributes);
export const cell = (text, attributes = "") => `<Td ${attributes}>${paragraph(text)}</Td>`;

/** A page of 12 by 7 cm with the area "text", which has two frames of 4 by 10 lines. */
export const TWO_FRAMES = `<Pageformat width="12cm" height="7cm"/><SetGrid width="1cm" height="12pt"/>
  <Pagetype name="two" test="true()"><Margin left="1cm" right="1cm" top="1cm" bottom="1cm"/><PositioningArea name="text">
    <PositioningFrame column="1" row="1" width="4" height="10"/><PositioningFrame column="6" row="1" width="4" height="10"/>
  </PositioningArea></Pagetype>`;

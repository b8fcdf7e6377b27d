import { basename } from "node:path";
import { type Attachment, mediaTypeOf, RELATIONSHIPS } from "../../backend/document/attachments.ts";
import type { Document } from "../../backend/document/document.ts";
import { classMembers, getter, hostClass, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass } from "./classes.ts";

const attachmentOptions = t.options({
  filename: t.file("attachment"),
  data: t.oneOf(t.bytes, t.string),
  name: t.string,
  mimetype: t.string,
  description: t.text,
  relationship: t.choice(RELATIONSHIPS),
  modified: t.date,
});

const attachment = t.map(attachmentOptions, ({ filename: file, data, mimetype, ...rest }): Attachment => {
  const content = file?.bytes ?? data;
  const name = rest.name ?? (file && basename(file.name));
  if (content === undefined || !name || (file && data !== undefined)) {
    throw new t.Mismatch('give either "filename", or "data" and "name"');
  }
  const mediaType = mimetype ?? mediaTypeOf(name);
  return { ...rest, name, mediaType, bytes: typeof content === "string" ? Buffer.from(content) : content };
});

function describe({ name, mediaType, description, bytes }: Attachment): Record<string, unknown> {
  return { name, mimetype: mediaType, description, size: bytes.length };
}

const attach = method({ options: attachment }, (self: Document, { options }) => {
  self.assertOpen();
  self.attachments.push({ ...options, place: self.environment.log.currentPlace() });
  return describe(options);
});

/** A second view of the document. */
const attachmentsClass = hostClass<Document>("Attachments");

export default [
  classMembers(documentClass, { attach_file: attach, attachments: getter((self) => attachmentsClass.wrap(self)) }),
  classMembers(attachmentsClass, {
    append: attach,
    length: getter((self) => self.attachments.length),
    to_array: method({}, (self: Document) => self.attachments.map(describe)),
    at: method({ index: t.integer }, (self, { index }) => {
      const found = self.attachments.at(index);
      return found && describe(found);
    }),
  }),
];

// `doc.format` and the output intent.

import type { Document } from "../../backend/document/document.ts";
import { isTagged, PLAIN_PDF, parseFormat } from "../../backend/standards/format.ts";
import { COMPONENT_COUNTS } from "../../backend/standards/icc.ts";
import { type ColorProfile, readColorProfile } from "../../backend/standards/output-intent.ts";
import { BagError } from "../../core/errors.ts";
import { COLOR_TARGETS } from "../../core/picture-settings.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import { attribute, classMembers, field, hostClass, method } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass } from "../frontend/classes.ts";

const profileClass = hostClass<ColorProfile>("ColorProfile");

/** What has been written cannot be checked or tagged any more, and text gets its tags when it is formatted. */
export function assertUnstarted(document: Document, name: string, changesTags: boolean): void {
  const isWritten = !document.writer.isBlank;
  if (!isWritten && !(changesTags && document.hasPart(Typesetter))) return;
  const cause = isWritten ? "a page has been shipped out" : "text has been formatted";
  throw new BagError("script", `doc.${name} cannot change once ${cause}`, {
    hint: "Set it right after frontend.new().",
  });
}

function setFormat(document: Document, text: string, session: Session): void {
  document.assertOpen();
  const format = parseFormat(text, "script");
  const { name } = document.format;
  if (format.name === name) return;
  if (session.settings.format !== undefined) {
    const isKept = format === PLAIN_PDF || name.split(",").includes(format.name);
    if (!isKept) document.environment.log.warn(`The format stays ${name}, as --format says, and not ${format.name}`);
    return;
  }
  assertUnstarted(document, "format", isTagged(format) && !document.tagged);
  document.setFormat(format);
}

export default [
  classMembers(documentClass, {
    format: attribute(t.string, (self: Document) => self.format.name, setFormat),
    convert_colors: attribute(
      t.choice([...COLOR_TARGETS, "none"]),
      (self: Document) => self.colors.target ?? "none",
      (self, target) => {
        assertUnstarted(self, "convert_colors", false);
        self.colors.target = target === "none" ? undefined : target;
      },
    ),
    load_colorprofile: method({ filename: t.oneOf(t.file("colour profile"), t.bytes) }, (self, { filename: file }) => {
      self.assertOpen();
      const { bytes, name } = file instanceof Uint8Array ? { bytes: file, name: "given as bytes" } : file;
      self.colorProfile = readColorProfile(bytes, name, self.environment.log.currentPlace());
      return profileClass.wrap(self.colorProfile);
    }),
  }),
  classMembers(profileClass, {
    identifier: field("identifier", t.text),
    registry: field("registry", t.text),
    info: field("info", t.text),
    condition: field("condition", t.text),
    colors: attribute(
      t.integer,
      (self) => COMPONENT_COUNTS[self.space],
      ({ space, name }, count) => {
        if (count !== COMPONENT_COUNTS[space])
          throw new t.Mismatch(`${name} has ${COMPONENT_COUNTS[space]} colours, not ${count}`);
      },
    ),
  }),
];

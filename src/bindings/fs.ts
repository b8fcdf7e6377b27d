import { posix } from "node:path";
import { decodeFile, plainUtf8 } from "../data/decode.ts";
import { decodeAs, encodingOfLabel } from "../data/encodings.ts";
import { func, internalMembers, moduleMembers } from "../sandbox/binding.ts";
import type { Session } from "../sandbox/session.ts";
import * as t from "../sandbox/types.ts";
import { Utf8Text } from "../sandbox/values.ts";

export const encoding = t.map(t.string, (label) => {
  const name = encodingOfLabel(label);
  if (name === undefined) throw new t.Mismatch(`unknown encoding "${label}"`);
  return name;
});

function write(name: string, bytes: Uint8Array, { environment }: Session): void {
  const file = environment.files.create(name, "other");
  file.write(bytes);
  file.commit();
}

export default [
  moduleMembers("fs", {
    read_text: func({ file: t.file("file"), encoding: t.optional(encoding) }, ({ file, encoding }, { environment }) => {
      const source = { ...file, given: encoding };
      const plain = plainUtf8(source);
      return plain ? new Utf8Text(plain) : decodeFile(source, environment.log);
    }),
    read_bytes: func({ file: t.file("file") }, ({ file }) => file.bytes),
    exists: func({ name: t.string }, ({ name }, session) =>
      session.environment.files.exists(name, { from: session.callerFile() }),
    ),
    list: func({ folder: t.optional(t.string, ".") }, ({ folder }, session) =>
      session.environment.files.list(folder, { from: session.callerFile() }),
    ),
    write_text: func({ name: t.string, text: t.string }, ({ name, text }, session) =>
      write(name, Buffer.from(text), session),
    ),
    write_bytes: func({ name: t.string, bytes: t.bytes }, ({ name, bytes }, session) => write(name, bytes, session)),
    join: func({ parts: t.rest(t.string) }, ({ parts }) =>
      /^https?:\/\//i.test(parts[0] ?? "") ? posix.join(...parts).replace(":/", "://") : posix.join(...parts),
    ),
  }),
  internalMembers("encoding", {
    canonical: func({ label: t.string }, ({ label }) => encodingOfLabel(label)),
    encode: func({ text: t.string }, ({ text }) => Buffer.from(text)),
    /** Returns nothing for bytes that `fatal` forbids. */
    decode: func({ bytes: t.bytes, encoding, fatal: t.boolean }, ({ bytes, encoding, fatal }) => {
      try {
        if (fatal && !/^(ibm(437|850)|utf-32)/.test(encoding)) new TextDecoder(encoding, { fatal }).decode(bytes);
      } catch {
        return undefined;
      }
      return decodeAs(bytes, encoding);
    }),
  }),
];

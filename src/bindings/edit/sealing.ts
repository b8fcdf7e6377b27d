// A password or a signature for a script's PDF. The run does the work when it ends, so no key comes near the script.
import { BagError } from "../../core/errors.ts";
import { PERMISSIONS, type Protection, type SignatureOptions, withoutGaps } from "../../core/pdf-settings.ts";
import { classMembers, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass } from "../frontend/classes.ts";
import { points } from "./options.ts";

export const protection = t.map(
  t.options({ password: t.text, owner_password: t.text, permissions: t.array(t.choice(PERMISSIONS)) }),
  ({ owner_password: ownerPassword, ...rest }): Protection => {
    if (rest.password === "" || !(rest.password ?? ownerPassword ?? rest.permissions)) {
      throw new t.Mismatch('give a "password" that is not empty, an "owner_password" or "permissions"');
    }
    return { ...rest, ...withoutGaps({ ownerPassword }) };
  },
);

export const signature = t.map(
  t.options({
    field: t.string,
    reason: t.text,
    location: t.text,
    contact: t.text,
    page: t.range(t.integer, 1),
    box: t.array(points),
  }),
  ({ box, ...rest }, { environment }): SignatureOptions => {
    if (!environment.pdf?.signs)
      throw new BagError("usage", "The run has no key to sign with", { hint: "Give it one with --sign key.p12." });
    if (box && box.length !== 4) throw new t.Mismatch("box: expected x, y, width and height");
    return { ...rest, area: box && [box[0], box[1], box[2], box[3]] };
  },
);

export default [
  classMembers(documentClass, {
    encrypt: method({ options: protection }, (self, { options }) => {
      const { output } = self.writer;
      output.sealing = { ...output.sealing, protection: options };
      return self;
    }),
    sign: method({ options: signature }, (self, { options }) => {
      const { output } = self.writer;
      output.sealing = { ...output.sealing, signature: options };
      return self;
    }),
  }),
];

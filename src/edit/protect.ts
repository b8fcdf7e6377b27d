// Passwords and permissions (ISO 32000-2, 7.6.4.2).
import { BagError } from "../core/errors.ts";
import { PERMISSIONS, type Permission, type Protection } from "../core/pdf-settings.ts";
import { get, numberOr } from "../pdf/reader/values.ts";
import type { Lock } from "../pdf/security/lock.ts";
import { MAX_PASSWORD_BYTES, newLock, prepared } from "../pdf/security/passwords.ts";
import { claimName, claimsOf } from "./claims.ts";
import type { Draft } from "./draft.ts";

/** Table 22. Whoever may annotate may also fill in. */
const BITS: Record<Permission, number> = {
  print: 4 | 2048,
  "print-low": 4,
  modify: 8,
  copy: 16,
  annotate: 32 | 256,
  fill: 256,
  assemble: 1024,
};
/** The reserved bits, and the one that lets screen readers have the text. */
const ALWAYS = 0xfffff2c0;

export function protect(draft: Draft, { password = "", ownerPassword, permissions = PERMISSIONS }: Protection): void {
  const claims = claimsOf(draft);
  const standard = (["archive", "print"] as const).find((name) => claims[name]);
  if (standard) {
    throw new BagError("conformance", `${draft.name} is ${claimName(claims, standard)}, which allows no encryption`, {
      hint: "Leave out the password and the permissions, or the format.",
    });
  }
  if ([password, ownerPassword ?? ""].some((text) => prepared(text).length > MAX_PASSWORD_BYTES)) {
    throw new BagError("usage", `A password has at most ${MAX_PASSWORD_BYTES} bytes in UTF-8`);
  }
  const flags = permissions.reduce((all, name) => all | BITS[name], ALWAYS | 0);
  if (
    password !== "" &&
    password === ownerPassword &&
    PERMISSIONS.some((name) => (flags & BITS[name]) !== BITS[name])
  ) {
    draft.environment.log.warn("The two passwords are the same, so whoever opens the file is free of its restrictions");
  }
  draft.lock = newLock(password, ownerPassword, flags);
}

export function permissionsOf({ dictionary }: Lock): Permission[] {
  let flags = numberOr(get(dictionary, "P"), 0) | 0;
  // Revision 2 has the first four only.
  if (get(dictionary, "R") === 2) flags = (flags & 60) | (flags & 4 && 2048) | (flags & 8 && 1024);
  if (flags & 32) flags |= 256;
  const allowed = PERMISSIONS.filter((name) => (flags & BITS[name]) === BITS[name]);
  return allowed.filter((name) => name !== "print-low" || !allowed.includes("print"));
}

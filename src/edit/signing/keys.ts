// Reads a private key and its certificates from a PKCS #12 file (RFC 7292) or from PEM.
import type { KeyObject, X509Certificate } from "node:crypto";
import { OctetString } from "asn1js";
import { AuthenticatedSafe, type CertBag, ContentInfo, EncryptedData, PFX, SafeContents } from "pkijs";
import { asBuffer } from "../../core/bytes.ts";
import { BagError } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { crypto } from "../../pdf/security/ciphers.ts";
import type { NamedBytes } from "../draft.ts";
import { derOf } from "./der.ts";

/** Signs with a key, wherever that lies. */
export interface Signer {
  /** The signer's own comes first. */
  readonly certificates: readonly X509Certificate[];
  /** RSA with PKCS #1 v1.5 padding, or ECDSA, over the SHA-256 hash of `data`. */
  sign(data: Uint8Array): Uint8Array | Promise<Uint8Array>;
}

interface Forge {
  readonly asn1: { fromDer(bytes: string): unknown };
  readonly util: { createBuffer(bytes: string): unknown };
  readonly pbe: {
    getCipher(
      id: string,
      parameters: unknown,
      password: string,
    ): { update(data: unknown): void; finish(): boolean; output: { getBytes(): string } };
  };
}

/** Windows, macOS and older OpenSSL wrap certificates in RC2, which `node:crypto` lacks. */
const forge = lazyLibrary<Forge>("node-forge");

const PBES2 = "1.2.840.113549.1.5.13";
const BAGS = {
  plainKey: "1.2.840.113549.1.12.10.1.1",
  key: "1.2.840.113549.1.12.10.1.2",
  certificate: "1.2.840.113549.1.12.10.1.3",
};

export function certificatesIn(data: string | Uint8Array): X509Certificate[] {
  const bytes = typeof data === "string" ? Buffer.from(data) : asBuffer(data);
  const blocks = bytes.toString("latin1").match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  return (blocks ?? [bytes]).map((block) => new (crypto().X509Certificate)(block));
}

export function signerOfFile({ name, bytes }: NamedBytes, password = ""): Signer {
  const refuse = (cause: string, hint: string): BagError =>
    new BagError("file", `The key file ${name} ${cause}`, { hint });
  const text = asBuffer(bytes).toString("latin1");
  const isPem = text.includes("-----BEGIN ");
  if (isPem && !(text.includes("PRIVATE KEY-----") && text.includes("BEGIN CERTIFICATE"))) {
    throw refuse("lacks the private key or its certificate", "Put both into one file.");
  }
  const bags = isPem ? undefined : safesOf(bytes);
  if (!isPem && !bags)
    throw refuse("is neither PKCS #12 nor PEM", "Export the key with its certificate as a .p12 or .pfx file.");
  let found: Contents;
  try {
    found = bags
      ? openSafes(bags, password)
      : { keys: [crypto().createPrivateKey({ key: text, passphrase: password })], certificates: certificatesIn(text) };
  } catch {
    throw refuse(
      password ? "does not open with this password, or is damaged" : "needs a password, or is damaged",
      "Set BAG_SIGN_PASSWORD to its password.",
    );
  }
  for (const key of found.keys) {
    const own = found.certificates.find((certificate) => certificate.checkPrivateKey(key));
    if (!own) continue;
    const certificates = [own, ...found.certificates.filter((certificate) => certificate !== own)];
    return { certificates, sign: (data) => crypto().sign("sha256", data, key) };
  }
  throw refuse("holds no private key with its certificate", "Export the key again, with its certificate.");
}

interface Contents {
  readonly keys: KeyObject[];
  readonly certificates: X509Certificate[];
}

function safesOf(bytes: Uint8Array): ContentInfo[] | undefined {
  try {
    return AuthenticatedSafe.fromBER(PFX.fromBER(new Uint8Array(bytes)).authSafe.content.getValue()).safeContents;
  } catch {
    return undefined;
  }
}

function openSafes(safes: readonly ContentInfo[], password: string): Contents {
  const found: Contents = { keys: [], certificates: [] };
  for (const { contentType, content } of safes) {
    const plain =
      contentType === ContentInfo.DATA ? content.getValue() : decrypt(new EncryptedData({ schema: content }), password);
    for (const { bagId, bagValue } of SafeContents.fromBER(plain).safeBags) {
      if (bagId === BAGS.certificate) {
        const { certValue } = bagValue as CertBag;
        if (certValue instanceof OctetString)
          found.certificates.push(...certificatesIn(new Uint8Array(certValue.getValue())));
      } else if (bagId === BAGS.key || bagId === BAGS.plainKey) {
        found.keys.push(
          crypto().createPrivateKey({
            key: derOf(bagValue.toSchema()),
            format: "der",
            type: "pkcs8",
            passphrase: password,
          }),
        );
      }
    }
  }
  return found;
}

function decrypt({ encryptedContentInfo: info }: EncryptedData, password: string): Uint8Array<ArrayBuffer> {
  const { algorithmId, algorithmParams } = info.contentEncryptionAlgorithm;
  // The newer scheme takes the password as UTF-8, and the older ones as UTF-16.
  const secret = algorithmId === PBES2 ? Buffer.from(password).toString("latin1") : password;
  const { pbe, asn1, util } = forge();
  const cipher = pbe.getCipher(algorithmId, asn1.fromDer(derOf(algorithmParams).toString("latin1")), secret);
  cipher.update(util.createBuffer(Buffer.from(info.getEncryptedContent()).toString("latin1")));
  if (!cipher.finish()) throw new Error("The padding is wrong");
  return new Uint8Array(Buffer.from(cipher.output.getBytes(), "latin1"));
}

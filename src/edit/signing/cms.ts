// The signature itself: CMS (RFC 5652) in the profile of PAdES B-B (ETSI EN 319 142-1), or B-T with a time stamp.
import { Integer, Null, ObjectIdentifier, OctetString, Sequence } from "asn1js";
import {
  AlgorithmIdentifier,
  Attribute,
  Certificate,
  ContentInfo,
  EncapsulatedContentInfo,
  IssuerAndSerialNumber,
  SignedAndUnsignedAttributes,
  SignedData,
  SignerInfo,
} from "pkijs";
import { BagError } from "../../core/errors.ts";
import { crypto, digest } from "../../pdf/security/ciphers.ts";
import { derOf, sha256Identifier } from "./der.ts";
import type { Signer } from "./keys.ts";
import { type TimeStampServer, timeStampOf } from "./time-stamp.ts";

const ATTRIBUTES = {
  contentType: "1.2.840.113549.1.9.3",
  messageDigest: "1.2.840.113549.1.9.4",
  signingCertificate: "1.2.840.113549.1.9.16.2.47",
  timeStamp: "1.2.840.113549.1.9.16.2.14",
};
const SET_TAG = 0x31;

function algorithmOf({ certificates: [own] }: Signer): AlgorithmIdentifier {
  const type = own.publicKey.asymmetricKeyType;
  if (type === "rsa")
    return new AlgorithmIdentifier({ algorithmId: "1.2.840.113549.1.1.11", algorithmParams: new Null() });
  if (type === "ec") return new AlgorithmIdentifier({ algorithmId: "1.2.840.10045.4.3.2" });
  throw new BagError("usage", `The key is of the type ${type}`, { hint: "Use an RSA or an ECDSA key." });
}

/** `hash` is the SHA-256 of the bytes that are signed. */
export async function signedData(hash: Buffer, signer: Signer, server: TimeStampServer | undefined): Promise<Buffer> {
  const signatureAlgorithm = algorithmOf(signer);
  const certificates = signer.certificates.map(({ raw }) => Certificate.fromBER(new Uint8Array(raw)));
  const octets = (bytes: Uint8Array): OctetString => new OctetString({ valueHex: new Uint8Array(bytes) });
  const within = (value: Sequence | OctetString): Sequence => new Sequence({ value: [value] });
  // In the order of their encodings, as DER asks. PAdES has the time in the PDF, and not here.
  const attributes = [
    new Attribute({ type: ATTRIBUTES.contentType, values: [new ObjectIdentifier({ value: ContentInfo.DATA })] }),
    new Attribute({ type: ATTRIBUTES.messageDigest, values: [octets(hash)] }),
    new Attribute({
      type: ATTRIBUTES.signingCertificate,
      values: [within(within(within(octets(digest("sha256", signer.certificates[0].raw)))))],
    }),
  ];
  const signedAttrs = new SignedAndUnsignedAttributes({ type: 0, attributes });
  const signature = await signatureOf(derOf(signedAttrs.toSchema()).fill(SET_TAG, 0, 1), signer);
  const stamps = server
    ? [new Attribute({ type: ATTRIBUTES.timeStamp, values: [(await timeStampOf(signature, server)).toSchema()] })]
    : [];
  const { issuer, serialNumber } = certificates[0];
  const info = new SignerInfo({
    version: 1,
    sid: new IssuerAndSerialNumber({ issuer, serialNumber }),
    digestAlgorithm: sha256Identifier(),
    signedAttrs,
    signatureAlgorithm,
    signature: octets(signature),
    ...(server && { unsignedAttrs: new SignedAndUnsignedAttributes({ type: 1, attributes: stamps }) }),
  });
  const encapContentInfo = new EncapsulatedContentInfo({ eContentType: ContentInfo.DATA });
  const data = new SignedData({
    version: 1,
    digestAlgorithms: [sha256Identifier()],
    encapContentInfo,
    certificates,
    signerInfos: [info],
  });
  return derOf(new ContentInfo({ contentType: ContentInfo.SIGNED_DATA, content: data.toSchema() }).toSchema());
}

/** What a vault returns is checked, since a wrong signature would show only in someone else's reader. */
async function signatureOf(data: Buffer, signer: Signer): Promise<Uint8Array> {
  const signature: unknown = await signer.sign(new Uint8Array(data));
  const bytes = signature instanceof ArrayBuffer ? new Uint8Array(signature) : signature;
  const key = signer.certificates[0].publicKey;
  if (bytes instanceof Uint8Array) {
    const spellings = key.asymmetricKeyType === "ec" && bytes.length % 2 === 0 ? [bytes, derOfPair(bytes)] : [bytes];
    const valid = spellings.find((spelling) => crypto().verify("sha256", data, key, spelling));
    if (valid) return valid;
  }
  throw new BagError("usage", "The signing function did not return a signature that fits the certificate", {
    hint: "Return the bytes of a SHA-256 signature of the data: RSA with PKCS #1 v1.5 padding, or ECDSA.",
  });
}

/** Web Crypto and many vaults give the two numbers of ECDSA side by side. */
function derOfPair(bytes: Uint8Array): Buffer {
  const halves = [bytes.subarray(0, bytes.length / 2), bytes.subarray(bytes.length / 2)];
  return derOf(
    new Sequence({
      value: halves.map((half) => Integer.fromBigInt(BigInt(`0x0${Buffer.from(half).toString("hex")}`))),
    }),
  );
}

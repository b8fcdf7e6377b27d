// Asks a time-stamp server to vouch for a signature's time (RFC 3161).
import { Integer, OctetString } from "asn1js";
import { type ContentInfo, MessageImprint, SignedData, TimeStampReq, TimeStampResp, TSTInfo } from "pkijs";
import { BagError } from "../../core/errors.ts";
import { crypto, digest } from "../../pdf/security/ciphers.ts";
import { derOf, sha256Identifier } from "./der.ts";

export interface TimeStampServer {
  /** For messages. */
  readonly name: string;
  post(query: Uint8Array): Promise<Uint8Array>;
}

/** Granted, and granted with changes. */
const LAST_GOOD_STATUS = 1;

export async function timeStampOf(signature: Uint8Array, server: TimeStampServer): Promise<ContentInfo> {
  const hash = digest("sha256", signature);
  const nonce = crypto().randomBytes(8).readBigUInt64BE();
  const messageImprint = new MessageImprint({
    hashAlgorithm: sha256Identifier(),
    hashedMessage: new OctetString({ valueHex: new Uint8Array(hash) }),
  });
  const query = new TimeStampReq({ version: 1, messageImprint, nonce: Integer.fromBigInt(nonce), certReq: true });
  const answer = read(await server.post(derOf(query.toSchema())));
  const refuse = (cause: string): BagError =>
    new BagError("file", `There is no time stamp from ${server.name}: ${cause}`);
  if (typeof answer === "string") throw refuse(answer);
  const { token, info } = answer;
  if (!hash.equals(info.messageImprint.hashedMessage.valueBlock.valueHexView) || info.nonce?.toBigInt() !== nonce) {
    throw refuse("its answer is for another request");
  }
  return token;
}

function read(bytes: Uint8Array): { token: ContentInfo; info: TSTInfo } | string {
  try {
    const { status, timeStampToken: token } = TimeStampResp.fromBER(new Uint8Array(bytes));
    if (status.status > LAST_GOOD_STATUS || !token) return `it refused the request, with the status ${status.status}`;
    const content = new SignedData({ schema: token.content }).encapContentInfo.eContent;
    return { token, info: TSTInfo.fromBER(content?.getValue() ?? new ArrayBuffer(0)) };
  } catch {
    return "its answer is not a time stamp";
  }
}

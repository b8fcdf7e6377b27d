// pkijs tells ASN.1 values by their class, so it is bundled with asn1js, in the chunk that loads when a run signs.
import { AlgorithmIdentifier } from "pkijs";

export function sha256Identifier(): AlgorithmIdentifier {
  return new AlgorithmIdentifier({ algorithmId: "2.16.840.1.101.3.4.2.1" });
}

export function derOf(value: { toBER(): ArrayBuffer }): Buffer {
  return Buffer.from(value.toBER());
}

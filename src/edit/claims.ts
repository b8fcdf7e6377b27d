// The standards that a file says it follows. An edit that may break one takes that claim away.
import { NAMESPACES } from "../backend/standards/xmp-schemas.ts";
import { assign, changed, dictionaryOf, get, indirect, listAt, numberOr, type Value } from "../pdf/reader/values.ts";
import { textAt } from "../pdf/text.ts";
import { readNameTree } from "../pdf/trees.ts";
import type { Draft } from "./draft.ts";
import { changeXmp, xmpOf, xmpValue } from "./xmp.ts";

export interface Claims {
  /** The part and level of PDF/A, such as "3b". */
  readonly archive?: string;
  /** The part of PDF/UA. */
  readonly access?: string;
  /** As the file words it, such as "PDF/X-4". */
  readonly print?: string;
  /** The file name of an e-invoice's XML. */
  readonly invoice?: string;
}

export type Standard = keyof Claims;

const IN_XMP: Record<Standard, RegExp> = {
  archive: /aiim\.org\/pdfa\/ns\/id/,
  access: /aiim\.org\/pdfua\/ns\/id|pdfa\.org\/declarations/,
  print: /npes\.org\/pdfx\/ns\/id|adobe\.com\/pdfx\//,
  invoice: /^urn:(factur-x|zugferd|ferd):/,
};

export function claimsOf(draft: Draft): Claims {
  const packet = xmpOf(draft);
  const value = (name: string): string | undefined => (packet.includes(name) && xmpValue(packet, name)) || undefined;
  const part = value("pdfaid:part");
  return {
    archive: part && `${part}${value("pdfaid:conformance")?.toLowerCase() ?? ""}`,
    access: value("pdfuaid:part"),
    print: value("pdfxid:GTS_PDFXVersion") ?? textAt(draft.info, "GTS_PDFXVersion"),
    invoice: value("fx:DocumentFileName") ?? value("zf:DocumentFileName"),
  };
}

export function claimName({ archive, access, print }: Claims, standard: Standard): string {
  return { archive: `PDF/A-${archive}`, access: `PDF/UA-${access}`, print: `${print}`, invoice: "an e-invoice" }[
    standard
  ];
}

/** Takes a claim away, with a warning, if the draft makes it. */
export function withdraw(draft: Draft, standard: Standard, reason: string): void {
  const claims = claimsOf(draft);
  if (!claims[standard]) return;
  draft.environment.log.warn(`The result is no longer marked as ${claimName(claims, standard)}: ${reason}`);
  changeXmp(draft, [], (namespace) => IN_XMP[standard].test(namespace));
  if (standard === "print" && draft.info) {
    draft.info = indirect(changed(draft.info, { GTS_PDFXVersion: null, GTS_PDFXConformance: null }));
  }
  if (standard === "archive") withdraw(draft, "invoice", "that needs PDF/A");
}

/** The number of colour components in the output intent, and what it is called. */
export function intentOf({ catalog }: Draft): { components: number; name: string } | undefined {
  const intent: Value | undefined = listAt(catalog, "OutputIntents")[0];
  if (intent === undefined) return undefined;
  return {
    components: numberOr(get(get(intent, "DestOutputProfile"), "N"), 0),
    name: textAt(intent, "OutputConditionIdentifier") ?? "",
  };
}

/** `result` has the metadata of the first source. Its claims stay where every other source bears them out. */
export function joinClaims(result: Draft, sources: readonly Draft[]): void {
  const all = sources.map((source) => ({ source, claims: claimsOf(source), intent: intentOf(source) }));
  const [first, ...others] = all;
  const check = (standard: Standard, fault: (other: typeof first) => string | false): void => {
    const other = first.claims[standard] ? others.find(fault) : undefined;
    if (other) withdraw(result, standard, `${other.source.name} ${fault(other)}`);
  };
  const invoice = first.claims.invoice ? undefined : others.find(({ claims }) => claims.invoice);
  if (invoice) {
    result.environment.log.warn(`${invoice.source.name} is an e-invoice, and the result is not marked as one`, {
      hint: "Make it the first file.",
    });
  }
  const lacks = (standard: Standard): string => `is not ${claimName(first.claims, standard)}`;
  // Part 3 is part 2 with any file attached.
  const family = ({ archive }: Claims): string | undefined => archive?.[0].replace("3", "2");
  check("invoice", ({ claims }) => claims.invoice !== undefined && "is one too, and a file holds only one");
  check("access", ({ claims }) => claims.access !== first.claims.access && lacks("access"));
  check("print", ({ claims, intent }) =>
    claims.print !== first.claims.print
      ? lacks("print")
      : intent?.name !== first.intent?.name && "is for another printing condition",
  );
  check("archive", ({ claims, intent }) =>
    family(claims) !== family(first.claims)
      ? lacks("archive")
      : intent !== undefined &&
        intent.components !== first.intent?.components &&
        "has an output intent in other colours",
  );
  if (claimsOf(result).archive)
    settleLevel(
      result,
      all.map(({ claims }) => claims.archive ?? ""),
    );
}

/** The highest part and the lowest level. */
function settleLevel(result: Draft, claims: readonly string[]): void {
  if (claims.every((claim) => claim === claims[0])) return;
  const part = String(claims.reduce((highest, claim) => Math.max(highest, Number(claim[0])), 1));
  const level = ["b", "u", "a", "e", "f"].find((letter) => claims.some((claim) => claim[1] === letter)) ?? "";
  const namespace = NAMESPACES.pdfaid;
  changeXmp(result, [
    { namespace, name: "pdfaid:part", text: part },
    { namespace, name: "pdfaid:conformance", text: level.toUpperCase() },
  ]);
  if (part === "3") assign(result.catalog, { AF: associatedFiles(result) });
}

/** Part 3 wants every attachment listed with its relation to the document, which part 2 does not. */
function associatedFiles({ catalog }: Draft): Value[] | undefined {
  const files = [...readNameTree(get(get(catalog, "Names"), "EmbeddedFiles")).values()];
  for (const file of files.map(dictionaryOf))
    if (!file.has("AFRelationship")) file.set("AFRelationship", "Unspecified");
  return files.length > 0 ? files : undefined;
}

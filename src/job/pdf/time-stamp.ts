import { BagError, messageOf } from "../../core/errors.ts";
import { VERSION } from "../../core/version.ts";
import type { TimeStampServer } from "../../edit/signing/time-stamp.ts";
import type { JobBudget } from "../budget.ts";
import { MAX_SECONDS, Network } from "../files/network.ts";
import type { JobRequest } from "../request.ts";

const MAX_ANSWER_BYTES = 2 ** 20;

/** The server that the request names, if the gate allows its host. It gets one request, and may not redirect. */
export function timeStampServer(
  { pdf, allowNet = [] }: Pick<JobRequest, "pdf" | "allowNet">,
  budget: JobBudget,
): TimeStampServer | undefined {
  const given = pdf?.signing?.timestamp;
  if (given === undefined) return undefined;
  const address = URL.canParse(given) ? new URL(given) : undefined;
  if (!address)
    throw new BagError("usage", "The time-stamp server must be given as a URL, such as https://tsa.example.com/");
  // An account in the URL goes into a header, and into no message.
  const account =
    address.username && Buffer.from([address.username, address.password].map(unescape).join(":"), "latin1");
  Object.assign(address, { username: "", password: "" });
  const url = new Network(allowNet, budget).check(address.href);
  const headers = {
    "content-type": "application/timestamp-query",
    "user-agent": `bag/${VERSION}`,
    ...(account && { authorization: `Basic ${account.toString("base64")}` }),
  };
  const post = async (query: Uint8Array): Promise<Uint8Array> => {
    const signal = AbortSignal.timeout(Math.max(1, Math.ceil(Math.min(1000 * MAX_SECONDS, budget.remaining()))));
    const response = await fetch(url, {
      method: "POST",
      body: new Uint8Array(query),
      headers,
      redirect: "manual",
      signal,
    });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      size += chunk.length;
      if (size > MAX_ANSWER_BYTES) throw new Error("its answer is too large");
      chunks.push(chunk);
    }
    if (!response.ok) throw new Error(`it answered ${response.status} ${response.statusText}`.trim());
    return Buffer.concat(chunks);
  };
  const explain = (error: unknown): never => {
    throw new BagError(
      "file",
      `There is no time stamp from ${address.origin}: ${messageOf(error instanceof Error && error.cause ? error.cause : error)}`,
    );
  };
  return { name: address.origin, post: (query) => post(query).catch(explain) };
}

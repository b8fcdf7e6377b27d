// Who may use the server, and whose jobs are whose.
import type { IncomingHttpHeaders } from "node:http";
import { HttpError } from "./http-error.ts";

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1|::ffff:127(\.\d{1,3}){3})$/i;

/** The owner of all jobs on a server that has no token. */
const ANYONE = "";

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host.replace(/^\[(.*)\]$/, "$1"));
}

/** Returns the function that tells a request's owner, or throws. */
export function ownerCheck(tokens: readonly string[]): (headers: IncomingHttpHeaders) => string {
  if (tokens.length === 0) return localOwner;
  // Only hashes are compared, so the time that it takes tells nothing of a token.
  const owners = new Set(tokens.map(ownerOf));
  return ({ authorization = "" }) => {
    const owner = ownerOf(/^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? "");
    if (owners.has(owner)) return owner;
    const message = authorization ? "The token is wrong" : "A token is needed";
    throw new HttpError(401, `${message}: send the header "Authorization: Bearer TOKEN"`, {
      "www-authenticate": "Bearer",
    });
  };
}

function ownerOf(token: string): string {
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(`bag owner ${token}`).digest("hex");
}

/**
 * A page in the operator's browser can reach loopback too: by a form or an image, which the browser marks
 * (https://www.w3.org/TR/fetch-metadata/), or under a name of its own that it has pointed at 127.0.0.1.
 */
function localOwner({ host = "localhost", origin, "sec-fetch-site": site = "none" }: IncomingHttpHeaders): string {
  if (!isLoopback(host.replace(/:\d*$/, ""))) {
    throw new HttpError(403, "Without --token, the server answers only to localhost, 127.0.0.1 and [::1]");
  }
  if ((origin !== undefined && origin !== `http://${host}`) || (site !== "none" && site !== "same-origin")) {
    throw new HttpError(403, "Without --token, the server takes no requests from web pages");
  }
  return ANYONE;
}

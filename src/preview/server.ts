// Serves the preview's page, its PDF and its events on loopback.
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { readAsset } from "../core/assets.ts";
import { BagError, messageOf } from "../core/errors.ts";
import { ownerCheck } from "../server/http/access.ts";
import { HttpError } from "../server/http/http-error.ts";
import type { PreviewModel } from "./model.ts";

export const DEFAULT_PORT = 5267;

const FILES = new Map([
  ["/", ["index.html", "text/html; charset=utf-8"]],
  ["/style.css", ["style.css", "text/css"]],
  ["/main.js", ["main.js", "text/javascript"]],
  ["/pdf.worker.js", ["pdf.worker.js", "text/javascript"]],
]);

const HEADERS = {
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
  "content-security-policy": "default-src 'self'; img-src 'self' data: blob:; font-src data:; frame-ancestors 'none'",
};

export interface PreviewServer {
  readonly url: string;
  /** Tells every open page of the model's state. */
  announce(): void;
  close(): void;
}

/** Without a port, it takes the usual one, or any other if that is in use. */
export async function servePreview(model: PreviewModel, port: number | undefined): Promise<PreviewServer> {
  const listeners = new Set<ServerResponse>();
  const checkOwner = ownerCheck([]);
  const tell = (listener: ServerResponse): void => void listener.write(`data: ${JSON.stringify(model.state)}\n\n`);

  function answer(request: IncomingMessage, response: ServerResponse): void {
    const send = (status: number, type: string, body: string | Uint8Array): void =>
      void response.writeHead(status, { ...HEADERS, "content-type": type }).end(body);
    try {
      checkOwner(request.headers);
      const { pathname, searchParams } = new URL(request.url ?? "/", "http://localhost");
      const [page, x, y] = ["page", "x", "y"].map((name) => Number(searchParams.get(name)));
      const file = FILES.get(pathname);
      if (request.method !== "GET") send(405, "text/plain", "Only GET is allowed");
      else if (file) send(200, file[1], readAsset(`preview/${file[0]}`));
      else if (pathname === "/document.pdf" && model.pdf) send(200, "application/pdf", model.pdf);
      else if (pathname === "/source")
        send(200, "application/json", JSON.stringify(model.sourceAt(page, x, y) ?? null));
      else if (pathname === "/events") {
        listeners.add(response.writeHead(200, { ...HEADERS, "content-type": "text/event-stream" }));
        tell(response.on("close", () => listeners.delete(response)));
      } else send(404, "text/plain", "Not found");
    } catch (error) {
      if (error instanceof HttpError) send(403, "text/plain", "The preview answers only to its own page on localhost");
      else send(400, "text/plain", messageOf(error));
    }
  }

  const server = createServer(answer);
  const listen = (at: number): Promise<unknown> => once(server.listen(at, "127.0.0.1"), "listening");
  await listen(port ?? DEFAULT_PORT).catch((error) => {
    if (port === undefined) return listen(0);
    throw new BagError("usage", `Cannot listen on port ${port}: ${messageOf(error)}`, { hint: "Try another --port." });
  });
  return {
    url: `http://localhost:${(server.address() as AddressInfo).port}/`,
    announce: () => listeners.forEach(tell),
    close: () => server.close().closeAllConnections(),
  };
}

import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { messageOf } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { MB } from "../../job/budget.ts";
import type { JobLimits } from "../jobs/job.ts";
import { type JobQueue, QueueDown, QueueFull, type ServerLog, settledOrAborted } from "../jobs/queue.ts";
import { ownerCheck } from "./access.ts";
import { HttpError, tooBusy } from "./http-error.ts";
import { type Answer, type Call, JOB_ROUTES } from "./job-routes.ts";
import type { Metrics } from "./metrics.ts";
import { openApiDescription } from "./openapi.ts";
import { readUpload } from "./upload.ts";

const fastify = lazyLibrary<typeof import("fastify")>("fastify");

/** For a request to arrive. Its answer may take as long as its job. */
export const UPLOAD_TIMEOUT_MS = 300_000;
/** The bodies of open requests stay in memory. Together they may be this many times the largest, or this many MB. */
const HELD_BODIES = 4;
export const LEAST_HELD_MB = 512;

const COMMON_HEADERS = {
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "content-security-policy": "default-src 'none'",
};

export interface AppSettings {
  readonly queue: JobQueue;
  readonly metrics: Metrics;
  readonly tokens: readonly string[];
  readonly limits: JobLimits;
  /** In MB. */
  readonly maxBody: number;
  readonly log: ServerLog;
}

/** The HTTP side of the server. */
export class App {
  readonly http: FastifyInstance;
  private readonly ownerOf: ReturnType<typeof ownerCheck>;
  /** The requests that are being answered. */
  private readonly calls = new Set<AbortController>();
  private readonly heldBy = new Map<FastifyRequest, number>();
  private heldBytes = 0;
  private isClosing = false;

  constructor(private readonly settings: AppSettings) {
    this.ownerOf = ownerCheck(settings.tokens);
    this.http = fastify().fastify({
      bodyLimit: Math.ceil(settings.maxBody * MB),
      requestTimeout: UPLOAD_TIMEOUT_MS,
      // HEAD must not delete a job as GET does.
      exposeHeadRoutes: false,
      routerOptions: { ignoreTrailingSlash: true, maxParamLength: 10_000 },
    });
    this.http.removeAllContentTypeParsers();
    this.http.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));
    this.http.setErrorHandler((error, _request, reply) => this.refuse(error, reply));
    this.http.addHook("onRequest", async (request) => {
      if (request.is404) throw new HttpError(404, `There is no such route for ${request.method}: see /openapi.json`);
    });
    this.http.addHook("onResponse", async (request, reply) => this.note(request, reply));
    this.addRoutes();
  }

  /** Takes no more requests, and resolves when the open ones are answered. */
  close(): Promise<void> {
    this.isClosing = true;
    return this.http.close();
  }

  /** Answers the requests that still wait for a job. */
  giveUp(): void {
    for (const call of this.calls) call.abort(new HttpError(503, "The server is shutting down"));
  }

  private addRoutes(): void {
    const { http, settings } = this;
    http.route({
      method: ["GET", "HEAD"],
      url: "/available",
      handler: (_, reply) =>
        settings.queue.trouble ? this.refuse(settings.queue.trouble, reply) : this.send(reply, { body: "" }),
    });
    const needsToken = settings.tokens.length > 0;
    http.get("/openapi.json", (_, reply) => this.send(reply, { body: openApiDescription({ needsToken }) }));
    const report = async (): Promise<Answer> => {
      const { type, text } = await settings.metrics.report(settings.queue);
      return { headers: { "content-type": type }, body: text };
    };
    for (const [route, answer] of Object.entries({ ...JOB_ROUTES, "GET /metrics": report })) {
      const [method, url] = route.split(" ");
      http.route({
        method,
        url,
        onRequest: async (request, reply) => this.admit(request, reply),
        handler: (request, reply) => this.handle(request, reply, answer),
      });
    }
  }

  /** Refuses what it can before the body is read. */
  private admit(request: FastifyRequest, reply: FastifyReply): void {
    this.ownerOf(request.headers);
    if (request.method !== "POST") return;
    if (!/^(identity)?$/i.test(request.headers["content-encoding"] ?? "")) {
      throw new HttpError(415, "The body must not be compressed");
    }
    reply.raw.once("close", () => this.hold(request, 0));
    const length = Number(request.headers["content-length"] ?? 0);
    if (length <= this.settings.maxBody * MB) this.hold(request, length);
  }

  private hold(request: FastifyRequest, bytes: number): void {
    const total = this.heldBytes - (this.heldBy.get(request) ?? 0) + bytes;
    if (total > Math.max(HELD_BODIES * this.settings.maxBody, LEAST_HELD_MB) * MB) {
      throw tooBusy("Too many large requests are open");
    }
    this.heldBytes = total;
    if (bytes > 0) this.heldBy.set(request, bytes);
    else this.heldBy.delete(request);
  }

  private async handle(
    request: FastifyRequest,
    reply: FastifyReply,
    answer: (call: Call) => Promise<Answer>,
  ): Promise<FastifyReply> {
    const call = new AbortController();
    const leave = (): void => call.abort(new HttpError(400, "The client has gone"));
    if (reply.raw.destroyed) return reply.hijack();
    reply.raw.once("close", leave);
    this.calls.add(call);
    try {
      const answered = this.callOf(request, call.signal).then(answer);
      await settledOrAborted(answered, call.signal);
      call.signal.throwIfAborted();
      return this.send(reply, await answered);
    } finally {
      reply.raw.off("close", leave);
      this.calls.delete(call);
    }
  }

  private async callOf(request: FastifyRequest, signal: AbortSignal): Promise<Call> {
    const body = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
    request.body = undefined;
    this.hold(request, body.length);
    const upload = request.method === "POST" ? await readUpload(body, request.headers["content-type"]) : undefined;
    const parameters = new URLSearchParams(/\?(.*)/s.exec(request.url)?.[1]);
    for (const [name, value] of upload?.fields ?? []) parameters.append(name, value);
    const { queue, limits } = this.settings;
    const { id = "" } = request.params as { id?: string };
    const owner = this.ownerOf(request.headers);
    return { queue, limits, owner, id, parameters, files: upload?.files ?? new Map(), signal };
  }

  private send(reply: FastifyReply, { status = 200, headers = {}, body, deletes }: Answer): FastifyReply {
    if (deletes) {
      const { socket } = reply.raw;
      reply.raw.once("finish", () => {
        // Node reports the end of an answer also when the connection broke under it.
        if (!socket?.destroyed) this.settings.queue.remove(deletes).catch((error) => this.complain(error));
      });
    }
    if (this.isClosing) reply.header("connection", "close");
    return reply
      .code(status)
      .headers({ ...COMMON_HEADERS, ...headers })
      .send(body);
  }

  private refuse(error: unknown, reply: FastifyReply): FastifyReply {
    const { status, headers, message } = this.refusalOf(error);
    return this.send(reply, {
      status,
      headers: { ...headers, "content-type": "text/plain; charset=utf-8" },
      body: `${message}\n`,
    });
  }

  private refusalOf(error: unknown): HttpError {
    if (error instanceof HttpError) return error;
    if (error instanceof QueueFull) return tooBusy("The queue is full");
    if (error instanceof QueueDown) return new HttpError(503, error.message, { "retry-after": "5" });
    const { statusCode = 500 } = error as { statusCode?: number };
    if (statusCode === 413) return new HttpError(413, `The body is over ${this.settings.maxBody} MB (--max-body)`);
    if (statusCode < 500) return new HttpError(statusCode, messageOf(error));
    this.complain(error);
    return new HttpError(503, "The server cannot use its queue; its log has the cause", { "retry-after": "5" });
  }

  private complain(error: unknown): void {
    this.settings.log({ level: "error", message: `A request failed: ${messageOf(error)}` });
  }

  private note({ method, routeOptions }: FastifyRequest, { statusCode, elapsedTime }: FastifyReply): void {
    const route = routeOptions.url ?? "other";
    this.settings.metrics.countRequest(method, route, statusCode, elapsedTime / 1000);
    const fields = { method, route, status: statusCode, ms: Math.round(elapsedTime) };
    this.settings.log({ level: "debug", message: "Request", fields });
  }
}

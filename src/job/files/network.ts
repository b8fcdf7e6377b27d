import type { MessagePort, Worker } from "node:worker_threads";
import type { InputFile } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { startWorker } from "../../core/worker.ts";
import { type JobBudget, MB, now } from "../budget.ts";
import type { FetchReply, FetchRequest } from "./fetch.worker.ts";

export const MAX_REDIRECTS = 5;
export const MAX_SECONDS = 30;
export const MAX_BYTES = 100 * MB;
/** How many URLs are fetched before they are asked for. */
export const MAX_AHEAD = 8;

/** Waits for the reply to a request that is under way. */
type Fetch = () => FetchReply | undefined;

/** Fetches the URLs of allowed hosts, each once per job. */
export class Network {
  private readonly results = new Map<string, InputFile | BagError>();
  private readonly ahead = new Map<string, Fetch>();
  private readonly expected = new Set<string>();

  constructor(
    private readonly allowed: readonly string[],
    private readonly budget: JobBudget,
    private readonly cache?: string,
  ) {}

  /** Returns the URL without its fragment, if it may be fetched. */
  check(href: string): string {
    const url = new URL(href);
    if (!/^https?:$/.test(url.protocol)) throw new BagError("file", `Cannot fetch ${href}: it is not an http(s) URL`);
    if (!this.allowed.some((rule) => permits(rule, url))) {
      const hint = `Allow it with --allow-net ${url.host}`;
      throw new BagError("file", `Cannot fetch ${href}: the host is not allowed`, { hint });
    }
    url.hash = "";
    return url.href;
  }

  read(url: string): InputFile {
    const result = this.results.get(url) ?? this.follow(url);
    this.results.set(url, result);
    if (result instanceof BagError) throw new BagError(result.kind, result.message, { hint: result.hint });
    return result;
  }

  /** Says that a URL will be read, so that it is fetched beside others. It must have passed `check`. */
  expect(url: string): void {
    if (!this.results.has(url) && !this.ahead.has(url)) this.expected.add(url);
    this.fetchAhead();
  }

  private fetchAhead(): void {
    for (const url of this.expected) {
      if (this.ahead.size >= MAX_AHEAD) return;
      this.expected.delete(url);
      this.ahead.set(url, this.start(url, now() + MAX_SECONDS * 1000));
    }
  }

  /** What was expected before this URL and has not been read is hidden, and makes room. */
  private take(url: string, deadline: number): FetchReply | undefined {
    const begun = this.ahead.get(url);
    for (const earlier of begun || this.expected.has(url) ? this.ahead.keys() : []) {
      if (this.ahead.delete(earlier) && earlier === url) break;
    }
    this.expected.delete(url);
    const finish = begun ?? this.start(url, deadline);
    this.fetchAhead();
    return finish();
  }

  private start(url: string, deadline: number): Fetch {
    const maxBytes = Math.min(MAX_BYTES, this.budget.maxBytes);
    const timeout = Math.max(1, Math.ceil(Math.min(deadline - now(), this.budget.remaining() + 10)));
    return startFetch({ url, maxBytes, timeout, cache: this.cache });
  }

  private follow(first: string): InputFile | BagError {
    const deadline = now() + Math.min(MAX_SECONDS * 1000, this.budget.remaining() + 10);
    const failure = (reason: string): BagError => new BagError("file", `Cannot fetch ${first}: ${reason}`);
    let url = first;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const reply = this.take(url, deadline);
      this.budget.check(MB);
      if (!reply) return failure(`it took over ${MAX_SECONDS} s`);
      if ("error" in reply) return failure(reply.error);
      if ("bytes" in reply) return { path: url, name: first, bytes: reply.bytes, mediaType: reply.mediaType };
      if (!URL.canParse(reply.location, url)) return failure("it redirects to an invalid URL");
      url = this.check(new URL(reply.location, url).href);
    }
    return failure(`it redirects more than ${MAX_REDIRECTS} times`);
  }
}

/** A rule is "host", "host:port" or "*.domain"; a scheme before it is matched too. Without a port, any will do. */
function permits(rule: string, url: URL): boolean {
  const match = /^(?:(https?:)\/\/)?(\*\.)?(\[[^\]]+\]|[^:/]+)(?::(\d+))?\/?$/i.exec(rule);
  if (!match || !URL.canParse(`http://${match[3]}`)) return false;
  const [, scheme, wildcard, host, port] = match;
  const { hostname } = new URL(`http://${host}`);
  if (scheme && scheme.toLowerCase() !== url.protocol) return false;
  if (port && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  return wildcard ? url.hostname.endsWith(`.${hostname}`) : url.hostname === hostname;
}

/** It keeps nothing from one request to the next, so jobs share it. */
let fetcher: Worker | undefined;

/** The engine cannot wait for a promise, so another thread fetches while this one sleeps. */
function startFetch(request: Omit<FetchRequest, "port" | "done">): Fetch {
  const { MessageChannel, receiveMessageOnPort } = process.getBuiltinModule("node:worker_threads");
  fetcher ??= startWorker("fetch", undefined);
  fetcher.unref();
  const channel: { port1: MessagePort; port2: MessagePort } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  fetcher.postMessage({ ...request, port: channel.port2, done } satisfies FetchRequest, [channel.port2]);
  return () => {
    Atomics.wait(done, 0, 0, request.timeout);
    const reply = receiveMessageOnPort(channel.port1)?.message;
    channel.port1.close();
    return reply;
  };
}

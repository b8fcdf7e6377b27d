import type { Counter, Gauge, Histogram, Registry } from "prom-client";
import { lazyLibrary } from "../../core/library.ts";
import type { Outcome } from "../jobs/job.ts";
import type { JobQueue } from "../jobs/queue.ts";

const promClient = lazyLibrary<typeof import("prom-client")>("prom-client");

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300];

export class Metrics {
  private readonly registry: Registry;
  private readonly requests: Counter;
  private readonly requestSeconds: Histogram;
  private readonly jobs: Counter;
  private readonly jobSeconds: Histogram;
  private readonly pages: Counter;
  private readonly waiting: Gauge;
  private readonly running: Gauge;

  constructor() {
    const { Registry, Counter, Gauge, Histogram, collectDefaultMetrics } = promClient();
    this.registry = new Registry();
    const of = (name: string, help: string, ...labelNames: string[]) => ({
      name: `bag_${name}`,
      help,
      labelNames,
      registers: [this.registry],
    });
    const timing = (...args: Parameters<typeof of>): Histogram => new Histogram({ ...of(...args), buckets: SECONDS });
    this.requests = new Counter(of("http_requests_total", "Requests that were answered", "method", "route", "status"));
    this.requestSeconds = timing("http_request_duration_seconds", "Time to answer", "method", "route");
    this.jobs = new Counter(of("jobs_total", "Jobs that finished: ok, or the kind of error", "result"));
    this.jobSeconds = timing("job_duration_seconds", "Time that jobs ran, without their wait");
    this.pages = new Counter(of("pages_total", "Pages of the jobs that succeeded"));
    this.waiting = new Gauge(of("jobs_waiting", "Jobs that wait for a worker"));
    this.running = new Gauge(of("jobs_running", "Jobs that run"));
    this.jobs.inc({ result: "ok" }, 0);
    collectDefaultMetrics({ register: this.registry });
  }

  /** `route` is the pattern, as an id in a label would give it away. */
  countRequest(method: string, route: string, status: number, seconds: number): void {
    this.requests.inc({ method, route, status });
    this.requestSeconds.observe({ method, route }, seconds);
  }

  countJob({ errors, kind = "script", seconds, pages }: Outcome): void {
    this.jobs.inc({ result: errors === 0 ? "ok" : kind });
    this.jobSeconds.observe(seconds);
    this.pages.inc(pages);
  }

  async report(queue: JobQueue): Promise<{ type: string; text: string }> {
    const { waiting, running } = await queue.counts().catch(() => ({ waiting: Number.NaN, running: Number.NaN }));
    this.waiting.set(waiting);
    this.running.set(running);
    return { type: this.registry.contentType, text: await this.registry.metrics() };
  }
}

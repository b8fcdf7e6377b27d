// The root of the bundle. The entry files in `dist/` each take one part, and only that part is evaluated.
import discoveredWorkers from "discovered:workers";

export async function runCommandLine(): Promise<void> {
  const { main } = await import("./cli/process.ts");
  await main();
}

export function loadCli(): Promise<typeof import("./cli/cli.ts")> {
  return import("./cli/cli.ts");
}

export function loadApi(): typeof import("./index.ts") {
  return require("./index.ts");
}

export function runWorker({ name, data }: { name: string; data: unknown }): void {
  discoveredWorkers<(data: unknown) => void>()[name]()(data);
}

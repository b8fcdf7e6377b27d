import { assetPath } from "../core/assets.ts";
import { runJob } from "./job.ts";

/** Sets the invoice template and drops the result. It calls what most jobs call of QuickJS and HarfBuzz. */
export async function warmUp(): Promise<void> {
  const request = { cwd: assetPath("templates/invoice"), input: { file: "invoice.js" }, inMemory: true };
  const { failure } = await runJob(request, { log() {}, print() {} });
  if (failure) throw new Error(failure.message);
}

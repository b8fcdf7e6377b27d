import { toJobRequest } from "./job/api/options.ts";
import { toRenderResult } from "./job/api/result.ts";
import { JobThread } from "./job/thread.ts";
import type { RenderOptions, RenderResult } from "./public.d.ts";

export { RenderError } from "./job/api/result.ts";

const thread = new JobThread();

export async function render(options: RenderOptions): Promise<RenderResult> {
  return toRenderResult(await thread.run(toJobRequest(options), options.signal));
}

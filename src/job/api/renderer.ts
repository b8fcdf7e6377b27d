import { BagError } from "../../core/errors.ts";
import type { Renderer } from "../../public.d.ts";
import { describeFailure } from "../failure.ts";
import type { JobPool } from "../pool.ts";
import { toJobRequest } from "./options.ts";
import { RenderError, toRenderResult } from "./result.ts";

export function rendererOn(pool: JobPool): Renderer {
  let closed: Promise<void> | undefined;
  return {
    async render(options) {
      if (closed) throw new RenderError(describeFailure(new BagError("usage", "The renderer is closed")));
      return toRenderResult(await pool.run(toJobRequest(options), options.signal));
    },
    close() {
      closed ??= pool.close();
      return closed;
    },
  };
}

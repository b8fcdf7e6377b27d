import { BagError } from "../../core/errors.ts";
import type { Renderer, RenderOptions } from "../../public.d.ts";
import { describeFailure } from "../failure.ts";
import type { JobPool } from "../pool.ts";
import type { JobRequest } from "../request.ts";
import type { JobReport } from "../thread.ts";
import { toJobRequest } from "./options.ts";
import { pdfToolsOn } from "./pdf.ts";
import type { PdfTools } from "./pdf-types.d.ts";
import { RenderError, toRenderResult } from "./result.ts";
import { completeSignatures } from "./sealing.ts";
import { streamOf } from "./stream.ts";

export function rendererOn(pool: JobPool): Renderer & { readonly pdf: PdfTools } {
  let closed: Promise<void> | undefined;
  const run = async (request: JobRequest, { signal, sign }: RenderOptions): Promise<JobReport> => {
    if (closed) throw new RenderError(describeFailure(new BagError("usage", "The renderer is closed")));
    return completeSignatures(await pool.run(request, signal), request, sign);
  };
  return {
    render: async (options) => toRenderResult(await run(toJobRequest(options), options)),
    renderStream: (options) => streamOf(options, run),
    pdf: pdfToolsOn(run),
    close() {
      closed ??= pool.close();
      return closed;
    },
  };
}

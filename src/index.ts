import { workerCountOf } from "./job/api/options.ts";
import { rendererOn } from "./job/api/renderer.ts";
import { JobPool } from "./job/pool.ts";
import type { Renderer, RendererOptions } from "./public.d.ts";

export { RenderError } from "./job/api/result.ts";

export const { render, renderStream, pdf } = rendererOn(new JobPool(1));

export function createRenderer(options: RendererOptions = {}): Renderer {
  return rendererOn(new JobPool(workerCountOf(options)).warmUp());
}

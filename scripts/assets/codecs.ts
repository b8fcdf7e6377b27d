import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolder, ROOT } from "../build/project.ts";
import type { AssetTask } from "./asset-task.ts";

/** By asset: its package, and its path there. */
const MODULES = {
  "jpeg-decoder.wasm": ["@jsquash/jpeg", "codec/dec/mozjpeg_dec.wasm"],
  "jpeg-encoder.wasm": ["@jsquash/jpeg", "codec/enc/mozjpeg_enc.wasm"],
  "webp-decoder.wasm": ["@jsquash/webp", "codec/dec/webp_dec.wasm"],
  "avif-decoder.wasm": ["@jsquash/avif", "codec/dec/avif_dec.wasm"],
  "lcms.wasm": ["lcms-wasm", "dist/lcms.wasm"],
  "resvg.wasm": ["@resvg/resvg-wasm", "index_bg.wasm"],
};

export default {
  packages: [...new Set(Object.values(MODULES).map(([name]) => name))],
  run(folder) {
    for (const [asset, [name, path]] of Object.entries(MODULES))
      copyFileSync(join(ROOT, packageFolder(name), path), join(folder, asset));
  },
} satisfies AssetTask;

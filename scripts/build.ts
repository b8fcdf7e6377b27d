import { mkdirSync } from "node:fs";
import { buildAssets } from "./build/assets.ts";
import { buildHost } from "./build/host.ts";
import { buildLibraries } from "./build/libraries.ts";
import { DIST } from "./build/project.ts";
import { buildRuntime } from "./build/runtime.ts";

mkdirSync(DIST, { recursive: true });
await Promise.all([buildAssets(), buildLibraries(), buildHost(), buildRuntime()]);

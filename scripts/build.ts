import { mkdirSync } from "node:fs";
import { buildAssets } from "./build/assets.ts";
import { writeBillOfMaterials } from "./build/bom.ts";
import { buildHost, describeDeferredBindings } from "./build/host.ts";
import { buildLibraries } from "./build/libraries.ts";
import { writeNotices } from "./build/notices.ts";
import { DIST } from "./build/project.ts";
import { buildRuntime } from "./build/runtime.ts";
import { buildSnapshot } from "./build/snapshot.ts";
import { buildTypes } from "./build/types.ts";

mkdirSync(DIST, { recursive: true });
const packages = await Promise.all([buildAssets(), buildLibraries(), buildHost()]);
// The runtime is compiled by QuickJS, which is one of the assets.
packages.push(await buildRuntime());
describeDeferredBindings();
await buildSnapshot();
buildTypes();
writeNotices(packages.flat());
writeBillOfMaterials(packages.flat());

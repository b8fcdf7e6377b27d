import { hostFunctions } from "../core/host.ts";

export const _toc: unknown = JSON.parse(hostFunctions<{ toc(): string }>("passes").toc());

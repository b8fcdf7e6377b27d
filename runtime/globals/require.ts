import { moduleNamed } from "../core/modules.ts";

function load(specifier: unknown): unknown {
  return moduleNamed(String(specifier)).default;
}

export { load as require };

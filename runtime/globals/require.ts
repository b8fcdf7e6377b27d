import { loadUnit } from "bag:native";
import { moduleNamed } from "../core/modules.ts";

const IS_BUILT_IN = /^(bag:|glu(\.|$)|xml\.)/;

function load(specifier: unknown): unknown {
  if (IS_BUILT_IN.test(String(specifier))) return moduleNamed(String(specifier)).default;
  return (loadUnit("runtime/core/commonjs.ts").requireFrom as (specifier: unknown) => unknown)(specifier);
}

export { load as require };

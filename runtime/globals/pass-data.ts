import { scriptError } from "../core/failure.ts";
import { hostFunctions } from "../core/host.ts";

/** The script may have put another object in the variable. */
function current(): string {
  const json = JSON.stringify(Reflect.get(globalThis, "_aux"));
  if (!json?.startsWith("{")) throw scriptError("_aux must stay an object");
  return json;
}

export const _aux: unknown = JSON.parse(hostFunctions<{ aux(current: () => string): string }>("passes").aux(current));

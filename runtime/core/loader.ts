type Exports = Record<string, unknown>;
type Unit = (loadUnit: (id: string) => Exports) => Exports;

/** The first code in a sandbox. Each other file of the runtime is a function that runs on first use. */
export default function start(
  callHost: unknown,
  unitOf: (id: string) => Unit,
  sendBytes: unknown,
  receiveBytes: unknown,
  sendText: unknown,
  receiveText: unknown,
  compilePackage: unknown,
): unknown {
  const loaded: Record<string, Exports> = Object.create(null);
  loaded["bag:native"] = { callHost, sendBytes, receiveBytes, sendText, receiveText, compilePackage, loadUnit };

  function loadUnit(id: string): Exports {
    loaded[id] ??= id.startsWith("bag:")
      ? (loadUnit("runtime/core/modules.ts").moduleNamed as (specifier: string) => Exports)(id)
      : unitOf(id)(loadUnit);
    return loaded[id];
  }

  return loadUnit("runtime/core/boot.ts").enter;
}

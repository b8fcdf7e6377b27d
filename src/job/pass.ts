import { type PassState, passState } from "../bindings/passes.ts";
import { asBuffer } from "../core/bytes.ts";
import type { Environment } from "../core/environment.ts";
import type { PackageCache } from "../sandbox/packages/cache.ts";
import type { QuickJs } from "../sandbox/quickjs.ts";
import { Sandbox } from "../sandbox/sandbox.ts";
import type { ScriptSettings } from "../sandbox/session.ts";
import type { References } from "./aux-file.ts";
import type { Companion } from "./companion.ts";
import type { PassLog } from "./log.ts";
import type { InputMode, Pass } from "./mode.ts";
import { scriptRegistry } from "./registry.ts";

const MENTIONS_REFERENCES = /\b_(aux|toc)\b/;

export interface PassPlan
  extends Pick<Pass, "input" | "settings" | "layout" | "outputName" | "intermediate" | "carried" | "repeat"> {
  readonly mode: InputMode;
  readonly companion: Companion | undefined;
  readonly environment: Environment & { readonly log: PassLog };
  readonly quickjs: QuickJs | undefined;
  readonly packageCache: PackageCache | undefined;
  /** Whether the input is a script or a template. */
  readonly isCode: boolean;
  readonly staysWarm: boolean;
  /** What the last pass or run left. It is asked for only if a script uses it. */
  references(): References;
}

export interface PassResult {
  /** The new `_aux` and `_toc` if a script used either, and whether they have settled. */
  readonly outcome: { readonly references: References; readonly settled: boolean } | undefined;
  readonly packageFiles: PackageCache["prepared"];
}

/** Runs the input once. */
export function runPass(plan: PassPlan): PassResult {
  const { environment, input, settings, outputName, intermediate } = plan;
  let sandbox: Sandbox | undefined;
  let toc: string | undefined;
  const state: PassState = {
    read(name) {
      environment.log.hold();
      used.add(name);
      return plan.references()[name];
    },
  };
  const used = new Set<keyof References>();

  plan.mode.run({
    input,
    environment,
    settings,
    layout: plan.layout,
    outputName,
    intermediate,
    print: (text) => environment.log.print(text),
    carried: plan.carried,
    holdLog: () => environment.log.hold(),
    repeat: plan.repeat,
    startScripts(meta = {}) {
      sandbox = startSandbox(plan, settings.withMeta(meta), state);
      if (sandbox) plan.companion?.run(sandbox, environment.log, () => used.size > 0);
      return sandbox;
    },
    setToc(entries) {
      if (sandbox) toc = JSON.stringify(entries.map(({ level, text, id, page }) => ({ level, text, id, page })));
    },
  });
  sandbox?.finish();

  const packageFiles = sandbox?.packageFiles ?? new Map();
  if (used.size === 0) return { outcome: undefined, packageFiles };
  const before = plan.references();
  const references = { aux: state.currentAux?.() ?? before.aux, toc: toc ?? (intermediate ? before.toc : "[]") };
  const settled = [...used].every((name) => references[name] === before[name]);
  return { outcome: { references, settled }, packageFiles };
}

function startSandbox(plan: PassPlan, settings: ScriptSettings, state: PassState): Sandbox | undefined {
  const { environment, quickjs } = plan;
  if (!quickjs) return undefined;
  const { log } = environment;
  // Output is held from the start if another pass may follow, so that nothing shows twice.
  const onSource = (text: string): void => {
    if (MENTIONS_REFERENCES.test(text)) log.hold();
  };
  // A script's own text comes with its module.
  if (!plan.isCode) onSource(asBuffer(plan.input.bytes).toString("latin1").replaceAll("\0", ""));
  const sandbox = new Sandbox(quickjs, scriptRegistry(), {
    environment,
    settings,
    packageCache: plan.packageCache,
    staysWarm: plan.staysWarm,
    onSource,
    print: (text) => log.print(text),
  });
  sandbox.session.state.set(passState, state);
  log.currentPlace = () => sandbox.currentPlace();
  return sandbox;
}

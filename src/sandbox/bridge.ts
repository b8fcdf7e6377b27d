import { BagError } from "../core/errors.ts";
import { descends } from "./binding.ts";
import type { Failure } from "./protocol.ts";
import { GuestException, OutOfMemory, type Pointer, type QuickJs } from "./quickjs.ts";
import type { Registry } from "./registry.ts";
import { failureOf, ScriptError, type StackFrame } from "./script-error.ts";
import type { Session } from "./session.ts";
import { Mismatch } from "./types.ts";
import { Wire } from "./wire.ts";

const LOADER = "runtime/core/loader.ts";

/** The functions that `runtime/core/boot.ts` keeps under fixed numbers. */
export const GUEST_FUNCTIONS = {
  stack: 0,
  raise: 1,
  run: 2,
  proceed: 3,
  exportNames: 4,
  preload: 5,
} as const;

export function outOfMemory(): BagError {
  return new BagError("limit", "The script ran out of memory", { hint: "Raise the limit with --max-memory MB." });
}

/**
 * Carries calls between the script and the host, both ways. A limit or a fault of ours is thrown straight through
 * QuickJS's frames, where no script can catch it. That leaves QuickJS unusable, so every later call throws it again.
 */
export class Bridge {
  readonly wire = new Wire((id) => this.callGuest.bind(this, id));
  entry: Pointer = 0;
  private fatal: { readonly error: unknown } | undefined;
  private depth = 0;
  private mayHaveJobs = false;

  constructor(
    private readonly quickjs: QuickJs,
    private readonly registry: Registry,
    private readonly session: Session,
    private readonly framesOf: (stack: string) => StackFrame[],
  ) {}

  /** Whether a script is running and can be asked where it is. */
  get running(): boolean {
    return this.depth > 0 && !this.fatal && !this.quickjs.exhausted;
  }

  /** `compilePackage` gives the function of a package's file, by its name. */
  start(compilePackage: (name: string) => Pointer): void {
    const { quickjs, wire } = this;
    const natives = [
      (message: Pointer) => this.answer(quickjs.readString(message)),
      (id: Pointer) => quickjs.unit(quickjs.readString(id)),
      (buffer: Pointer) => quickjs.newNumber(wire.addParcel(quickjs.readArrayBuffer(buffer))),
      (id: Pointer) => quickjs.newArrayBuffer(wire.takeParcel(quickjs.readNumber(id))),
      (text: Pointer, length: Pointer) =>
        quickjs.newNumber(wire.addText(quickjs.readString(text), quickjs.readNumber(length))),
      (id: Pointer) => quickjs.newString(wire.takeParcel(quickjs.readNumber(id))),
      (name: Pointer) => compilePackage(quickjs.readString(name)),
    ];
    this.entry = this.enter(() => quickjs.start(LOADER, natives));
  }

  callGuest(id: number, ...args: unknown[]): unknown {
    const message = this.wire.stringify([id, args]);
    const reply = this.enter(() => {
      const result = this.quickjs.call(this.entry, this.quickjs.newString(message));
      const text = this.quickjs.readString(result);
      this.quickjs.free(result);
      return text;
    });
    if (reply === "") return undefined;
    if (!reply.startsWith("!")) return this.wire.parse(reply);
    const failure: Failure = JSON.parse(reply.slice(1));
    throw new ScriptError(failure, this.framesOf(failure.stack ?? ""));
  }

  /** Makes an error of the host the script's pending exception. */
  raise(error: unknown): void {
    const message = this.wire.stringify([GUEST_FUNCTIONS.raise, [this.catchable(error)]]);
    try {
      this.quickjs.call(this.entry, this.quickjs.newString(message));
    } catch (thrown) {
      if (!(thrown instanceof GuestException)) throw thrown;
      this.quickjs.raise(thrown.value);
    }
  }

  /** Runs promise reactions and timers until none is left. Gives the result of the last `run`, if it has one. */
  runJobs(): [unknown] | undefined {
    if (this.fatal) throw this.fatal.error;
    let step: unknown = this.mayHaveJobs || undefined;
    while (step === true) {
      this.enter(() => this.quickjs.runJobs(() => this.checkLimits()));
      step = this.callGuest(GUEST_FUNCTIONS.proceed);
    }
    this.mayHaveJobs = false;
    return step as [unknown] | undefined;
  }

  checkLimits(): void {
    if (this.fatal) throw this.fatal.error;
    if (this.quickjs.exhausted) throw outOfMemory();
    this.session.environment.budget.check();
  }

  /** Every call into QuickJS goes through here. */
  enter<Result>(run: () => Result): Result {
    if (this.fatal) throw this.fatal.error;
    this.depth++;
    this.mayHaveJobs = true;
    try {
      const result = run();
      if (this.quickjs.exhausted) throw outOfMemory();
      return result;
    } catch (error) {
      // With its stack all but used up, QuickJS cannot even report a failure, yet it is still sound.
      if (error instanceof GuestException && error.message.includes("stack overflow")) {
        throw new ScriptError({ message: "stack overflow" }, []);
      }
      this.fatal ??= { error: error instanceof OutOfMemory || this.quickjs.exhausted ? outOfMemory() : error };
      throw this.fatal.error;
    } finally {
      this.depth--;
    }
  }

  /** Numbers and undefined, the commonest answers, need no JSON. "." stands for the object that was called. */
  private answer(message: string): Pointer {
    const [number, selfId, ...args] = this.wire.parse(message) as [number, number, ...unknown[]];
    const { label, owner, run } = this.registry.operation(number);
    let reply: string;
    try {
      this.checkLimits();
      const self = this.wire.objectOf(selfId);
      if (owner && !descends(self?.type, owner)) throw new Mismatch(`it must be called on its ${owner.name}`);
      const result = run(self?.target as never, args, this.session);
      this.checkLimits();
      if (result === undefined) return 0;
      if (typeof result === "number") return this.quickjs.newNumber(result);
      reply = self && result === self.target ? "." : this.wire.stringify(result);
    } catch (error) {
      if (error instanceof Mismatch && label) error.within(label);
      reply = `!${JSON.stringify(this.catchable(error))}`;
    }
    return this.quickjs.newString(reply);
  }

  /** The error for the script, if it is one that a script may catch. Throws it otherwise. */
  private catchable(error: unknown): Failure {
    if (this.fatal) throw this.fatal.error;
    if (!(error instanceof BagError) || error.kind === "internal") throw error;
    if (error.kind !== "limit") return failureOf(error);
    if (!(error instanceof ScriptError)) error.place ??= this.session.environment.log.currentPlace();
    else if (error.serial !== undefined || error.place === undefined) return failureOf(error);
    throw error;
  }
}

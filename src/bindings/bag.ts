import { VERSION } from "../core/version.ts";
import { constant, func, internalMembers, moduleMembers } from "../sandbox/binding.ts";
import * as t from "../sandbox/types.ts";

const level = t.choice(["debug", "info", "warn", "error"]);

export default [
  moduleMembers("bag", {
    version: constant(() => VERSION),
    args: constant(({ settings }) => settings.args),
    vars: constant(({ settings }) => settings.vars),
    meta: constant(({ settings }) => settings.meta),
    mode: func({ name: t.string }, ({ name }, { settings }) => settings.modes.includes(name)),
  }),
  internalMembers("output", {
    print: func({ text: t.string }, ({ text }, session) => session.print(text)),
    log: func({ level, message: t.string, fields: t.string }, ({ level, message, fields }, { environment }) =>
      environment.log[level](message, { fields: JSON.parse(fields), distinct: true }),
    ),
    // In steps of 0.1 ms, as in a browser, which is too coarse to spy on the processor with.
    now: func({}, () => Math.round(process.uptime() * 1e4) / 10),
  }),
];

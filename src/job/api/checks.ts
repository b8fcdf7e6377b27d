import { BagError } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import { describeValue, isPlainObject } from "../../sandbox/values.ts";

export type Check = readonly [expected: string, test: (value: unknown) => boolean];

export function checkOptions(options: unknown, checks: Readonly<Record<string, Check>>): void {
  if (!isPlainObject(options))
    throw new BagError("usage", `Expected an object of options, got ${describeValue(options)}`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(checks, name)) {
      throw new BagError("usage", `Unknown option "${name}"`, { hint: suggestName(name, Object.keys(checks)) });
    }
    const [expected, test] = checks[name];
    if (value !== undefined && !test(value)) {
      throw new BagError("usage", `The option "${name}" must be ${expected}, not ${describeValue(value)}`);
    }
  }
}

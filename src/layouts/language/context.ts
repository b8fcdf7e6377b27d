// What the expressions of a layout see: its variables, its functions and the current item of the data.

import type { Budget } from "../../core/environment.ts";
import { nearestName } from "../../core/suggest.ts";
import { checked } from "../../data/xpath/functions.ts";
import { FUNCTIONS } from "../../data/xpath/syntax.ts";
import type { Item, Items, Quantities, Scope, XPathFunction } from "../../data/xpath/values.ts";
import { evaluateXPath, type XPathManner } from "../../data/xpath/xpath.ts";
import { unpacked } from "./fragment.ts";
import { LENGTHS, withQuotedLengths } from "./lengths.ts";

export interface Current {
  readonly item: Item | undefined;
  readonly position: number;
  readonly size: number;
}

export class Context implements Scope, XPathManner {
  readonly loose = true;
  quantities: Quantities | undefined;
  current: Current = { item: undefined, position: 1, size: 1 };
  /** Those of the function that is running. */
  locals: Map<string, Items> | undefined;
  readonly globals = new Map<string, Items>();
  /** Variables whose value is found when it is read. */
  readonly computed = new Map<string, () => Items>();
  private readonly functions = new Map<string, Map<string, XPathFunction>>();

  constructor(readonly budget: Budget) {}

  variable(name: string): Items | undefined {
    return this.locals?.get(name) ?? this.globals.get(name) ?? this.computed.get(name)?.();
  }

  assign(name: string, value: Items): void {
    (this.locals ?? this.globals).set(name, value);
  }

  function(namespace: string, name: string): XPathFunction | undefined {
    return this.functions.get(namespace)?.get(name);
  }

  define(namespace: string, name: string, call: XPathFunction): void {
    this.functions.set(namespace, (this.functions.get(namespace) ?? new Map()).set(name, call));
  }

  evaluate(xpath: string, namespaces: ReadonlyMap<string, string>): Items {
    const { item, position, size } = this.current;
    const text = this.quantities ? withQuotedLengths(xpath) : xpath;
    return evaluateXPath(text, { item, position, size, scope: this, namespaces, locals: undefined }, this);
  }

  /** In the Publisher's old XPath, lengths are values, and a variable's elements are counted one by one. */
  useOldXPath(): void {
    this.quantities = LENGTHS;
    this.define(FUNCTIONS, "count", checked("count", [1, 1, ([items]) => [unpacked(items).length]]));
  }

  /** Runs `action` with another current item. */
  at<Result>(current: Current, action: () => Result): Result {
    const outer = this.current;
    this.current = current;
    const result = action();
    this.current = outer;
    return result;
  }

  forEach(items: Items, action: (item: Item) => void): void {
    items.forEach((item, index) => void this.at({ item, position: index + 1, size: items.length }, () => action(item)));
  }

  hint(code: string, cause: string): string | undefined {
    const nearest = (name = "", known: string[], otherwise: string): string => {
      const found = nearestName(name, known);
      return found === undefined || found === name ? otherwise : `Did you mean "${found}"?`;
    };
    if (code === "XPST0008") {
      return nearest(/\$(\S+)/.exec(cause)?.[1], [...this.globals.keys()], "Set it with SetVariable or --var.");
    }
    if (code === "XPST0017") {
      const names = [...this.functions.values()].flatMap((table) => [...table.keys()]);
      return nearest(/\}([\w.-]+)/.exec(cause)?.[1], names, "Check the name and the number of arguments.");
    }
    if (code === "XPST0081") return "Declare it with xmlns on the Layout element.";
    return code === "XPST0003"
      ? "Check its brackets and quotes. A text needs quotes of its own: select=\"'text'\"."
      : undefined;
  }
}

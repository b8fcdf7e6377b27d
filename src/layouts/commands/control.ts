// Records, variables, functions, loops and switches.

import type { Element } from "slimdom";
import { nearestName } from "../../core/suggest.ts";
import { checked } from "../../data/xpath/functions.ts";
import { FUNCTIONS } from "../../data/xpath/syntax.ts";
import {
  type Item,
  type Items,
  isElement,
  isNode,
  isTrue,
  NODE_TYPES,
  requireNumber,
  stringOf,
  textOf,
} from "../../data/xpath/values.ts";
import { contentOf, LINE_BREAK } from "../content.ts";
import type { Command } from "../language/command.ts";
import { Fragment, unpacked } from "../language/fragment.ts";
import type { Handlers, Run } from "../run.ts";

interface Rule {
  readonly command: Command;
  /** The whole pattern, if it has predicates or steps. */
  readonly pattern?: string;
}

/** By mode and local name, in the order in which they are tried. */
const records = () => new Map<string, Rule[]>();

function defineRecord(command: Command, run: Run): void {
  const written =
    command.attributes.get("element")?.trim() || command.fail('Record needs the attribute "element" or "match"');
  const last = /([^\s/:[\]]+)\s*$/.exec(written.replace(/\[.*\]/s, ""))?.[1];
  const key = `${command.text("mode") ?? ""} ${last}`;
  const isPlain = /^[^/[]+$/.test(written);
  const rules = run.part(records).get(key) ?? [];
  const rule = { command, pattern: isPlain ? undefined : written };
  run.part(records).set(key, isPlain ? [...rules.filter(({ pattern }) => pattern), rule] : [rule, ...rules]);
}

function matches({ command, pattern }: Rule, element: Element): boolean {
  if (pattern === undefined) return true;
  const hasSteps = pattern.replace(/\[.*\]/s, "").includes("/");
  if (!hasSteps && !/\[\s*\d|position\(|last\(/.test(pattern)) return isTrue(command.evaluate(`self::${pattern}`));
  return command.evaluate(pattern.startsWith("/") ? pattern : `ancestor::node()/${pattern}`).includes(element);
}

/** Runs the record for the current item. Returns whether there is one. */
export function processElement(run: Run, element: Element, mode = "", out?: Item[]): boolean {
  const rules = [element.localName, "*"].flatMap((name) => run.part(records).get(`${mode} ${name}`) ?? []);
  const rule = rules.find((candidate) => matches(candidate, element));
  if (rule && out) run.execute(rule.command.children, out);
  else if (rule) run.perform(rule.command.children);
  return rule !== undefined;
}

export function recordHint(run: Run, name: string): string {
  const nearest = nearestName(
    name,
    [...run.part(records).keys()].map((key) => key.slice(key.lastIndexOf(" ") + 1)),
  );
  return nearest && nearest !== name ? `There is one for "${nearest}".` : "Add a Record for it.";
}

function processNodes(command: Command, run: Run, out: Item[]): void {
  const mode = command.text("mode");
  const items = unpacked(command.select()).slice(0, command.count("limit"));
  const isInObject = command.element.parentElement?.localName !== "Record";
  run.context.forEach(items, (item) => {
    const element = isNode(item) && item.nodeType === NODE_TYPES.document ? item.childNodes.find(isElement) : item;
    if (!isElement(element) || processElement(run, element, mode, isInObject ? out : undefined)) return;
    const { file, line } = run.setup.sources.placeOf(element) ?? {};
    const message = `No Record matches <${element.nodeName}>${mode ? ` in the mode "${mode}"` : ""}, so it is left out`;
    run.environment.log.warn(message, {
      place: command.place,
      hint: recordHint(run, element.localName),
      fields: file ? { data: `${file}:${line}` } : undefined,
    });
  });
}

/** Commands that a variable keeps, to run where it is copied. */
interface Deferred {
  readonly kind: "deferred";
  readonly commands: readonly Command[];
}

function copy(items: Items, run: Run, out: Item[]): void {
  for (const item of items) {
    const deferred = contentOf<Deferred>(item);
    if (deferred?.kind === "deferred") run.execute(deferred.commands, out);
    else out.push(item);
  }
}

/** Values and nodes of the data stay a sequence. What was built becomes a fragment. */
function asValue(items: Items): Items {
  const isOfData = (item: Item): boolean => isElement(item) && item.parentNode !== null;
  return (items.length === 1 && typeof items[0] !== "object") || items.every(isOfData) ? items : [Fragment.of(items)];
}

function setVariable(command: Command, run: Run): void {
  const name = command.required("variable");
  if (command.text("type")?.startsWith("mp:"))
    run.warn('"type" of SetVariable has no effect: MetaPost is not supported');
  let value: Items;
  if (command.has("select")) value = command.select();
  else if (command.choice("execute", ["now", "later"]) === "later")
    value = [{ kind: "deferred", commands: command.children } satisfies Deferred];
  else {
    // A list starts by copying itself.
    if (run.context.variable(name) === undefined) run.context.assign(name, []);
    const items = run.execute(command.children);
    value = command.children.some((child) => child.name === "SortSequence") ? items : asValue(items);
  }
  run.context.assign(name, value);
  if (command.flag("trace") || run.settings.trace.assignments)
    run.environment.log.info(`$${name} = ${textOf(value)}`, { place: command.place });
}

function defineFunction(command: Command, run: Run): void {
  const written = command.required("name");
  const [name, prefix] = written.split(":").reverse();
  const namespace =
    prefix === undefined
      ? FUNCTIONS
      : (command.namespaces.get(prefix) ??
        command.fail(`The prefix ${prefix} is not declared`, "Declare it with xmlns on the Layout element."));
  const parameters = command.children.filter((child) => child.name === "Param").map((child) => child.required("name"));
  const body = command.children.filter((child) => child.name !== "Param");
  const { context } = run;
  const call = checked(written, [
    parameters.length,
    parameters.length,
    (args, focus) => {
      const outer = context.locals;
      context.locals = new Map(parameters.map((parameter, at) => [parameter, args[at]]));
      const result = context.at(focus, () => run.execute(body));
      context.locals = outer;
      return result;
    },
  ]);
  context.define(namespace, name, call);
}

function value(command: Command, run: Run, out: Item[]): void {
  copy(command.select(), run, out);
  for (const node of command.has("select") ? [] : command.element.childNodes) {
    if (isElement(node)) out.push(node.localName.toLowerCase() === "br" ? LINE_BREAK : node);
    else if (node.nodeType === NODE_TYPES.text) out.push(stringOf(node));
  }
}

function message(command: Command, run: Run): void {
  const items = command.has("select") ? command.select() : run.content(command);
  const text = items.map((item) => (isElement(item) && !item.parentNode ? item.outerHTML : stringOf(item))).join("");
  const type = command.choice("type", ["error", "warning", "debug", "notice", "info"]);
  if (command.flag("error") || command.flag("exit") || type === "error")
    command.fail(text || "The layout ends with an error");
  run.environment.log[type === "warning" ? "warn" : type === "debug" ? "debug" : "info"](text, {
    place: command.place,
  });
}

/** Functions can be called from above their definitions. */
function layout(command: Command, run: Run): void {
  const required = command.text("require") ?? "";
  if (required.includes("luxor")) run.context.useOldXPath();
  if (required.includes("fontforge")) run.fonts.useOldLoader();
  const isFunction = ({ name }: Command): boolean => name === "Function";
  run.perform(command.children.filter(isFunction));
  run.perform(command.children.filter((child) => !isFunction(child)));
}

export const CONTROL: Handlers = {
  Layout: layout,
  Record: defineRecord,
  ProcessNode: processNodes,
  Function: defineFunction,
  SetVariable: setVariable,
  Value: value,
  "Copy-of": (command, run, out) => copy(command.select(), run, out),
  Message: message,
  ForAll(command, run, out) {
    const start = (command.count("start") ?? 1) - 1;
    const items = unpacked(command.select()).slice(start, start + (command.number("limit") ?? Infinity));
    run.context.forEach(items, () => run.execute(command.children, out));
  },
  Loop(command, run, out) {
    const [times = 0] = command.select();
    const name = command.text("variable") ?? "_loopcounter";
    for (let [count, last] = [1, requireNumber(times)]; count <= last; count++) {
      run.context.assign(name, [count]);
      run.execute(command.children, out);
    }
  },
  While(command, run, out) {
    while (command.test()) run.execute(command.children, out);
  },
  Until(command, run, out) {
    do run.execute(command.children, out);
    while (!command.test());
  },
  Switch(command, run, out) {
    const stray = command.children.find(({ name }) => name !== "Case" && name !== "Otherwise");
    stray?.fail("Switch takes Case and Otherwise, and nothing else");
    const chosen = command.children.find((child) => child.name === "Case" && run.within(child, () => child.test()));
    run.execute((chosen ?? command.children.find(({ name }) => name === "Otherwise"))?.children ?? [], out);
  },
};

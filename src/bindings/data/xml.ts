import { BagError } from "../../core/errors.ts";
import { decodeXml, parseXml } from "../../data/xml.ts";
import { FUNCTIONS } from "../../data/xpath/syntax.ts";
import { type Items, isTrue } from "../../data/xpath/values.ts";
import { classMembers, func, getter, hostClass, method, moduleMembers } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { describeValue, type HostObject } from "../../sandbox/values.ts";
import { displayed, documentSequence, evaluate, Sequence, type XPathScope } from "./xpath.ts";

const XmlResult = hostClass<Sequence>("XmlResult");

export function openXml(text: string, file: string, { environment }: Session): HostObject {
  return XmlResult.wrap(documentSequence(parseXml(text, file, environment.budget), environment.budget));
}

const atomic = t.oneOf(t.string, t.number, t.boolean);
const variable = t.map(
  t.optional(t.oneOf(atomic, t.array(atomic), XmlResult), []),
  (value): Items => (value instanceof Sequence ? value.items : [value].flat()),
);
const query = { xpath: t.string, variables: t.optional(t.record(variable)) };

const textOf = ({ items }: Sequence): string => items.map(displayed).join("");

function numberOf(sequence: Sequence): number {
  const { items } = sequence;
  const text = textOf(sequence).trim();
  if (items.length === 1 && (typeof items[0] === "number" || typeof items[0] === "boolean")) return Number(items[0]);
  if (items.length === 1 && /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) return Number(text);
  const found = items.length === 1 ? describeValue(text) : `${items.length} items`;
  throw new BagError("script", `The XPath result is no number: it is ${found}`, {
    hint:
      items.length === 0
        ? "Check the path and its namespace, or give a default: (@count, 0)[1]."
        : 'Select one value that is written like "1234.5".',
  });
}

/** One text, number or boolean arrives as itself, and anything else as a result. */
function argumentOf(items: Items, scope: XPathScope): unknown {
  return items.length === 1 && typeof items[0] !== "object" ? items[0] : XmlResult.wrap(new Sequence(items, scope));
}

function functionKey(name: string, { namespaces }: XPathScope): string {
  const [, prefix, local] = /^(?:([^\s:]+):)?([^\s:]+)$/.exec(name) ?? [];
  if (local === undefined) throw new t.Mismatch(`"${name}" is no name of a function`);
  if (prefix === undefined) return `${FUNCTIONS} ${local}`;
  if (!namespaces.has(prefix)) namespaces.set(prefix, `urn:bag:functions:${prefix}`);
  return `${namespaces.get(prefix)} ${local}`;
}

export default [
  moduleMembers("xml", {
    open: func({ file: t.file("XML file") }, ({ file }, session) =>
      openXml(decodeXml(file, session.environment.log), file.name, session),
    ),
    parse: func({ text: t.string }, ({ text }, session) => openXml(text, "the XML text", session)),
  }),
  classMembers(XmlResult, {
    eval: method(query, (context, { xpath, variables }) => XmlResult.wrap(evaluate(context, xpath, variables))),
    each: method(query, (context, { xpath, variables }) =>
      evaluate(context, xpath, variables).items.map((item, at, { length }) =>
        XmlResult.wrap(new Sequence([item], context.scope, { position: at + 1, size: length })),
      ),
    ),
    root: method({}, (context) => XmlResult.wrap(evaluate(context, "/*"))),
    set_namespace: method({ prefix: t.string, uri: t.string }, (context, { prefix, uri }) => {
      context.scope.namespaces.set(prefix, uri);
      return context;
    }),
    set_variable: method({ name: t.string, value: variable }, (context, { name, value }) => {
      context.scope.variables.set(name, value);
      return context;
    }),
    set_function: method({ name: t.string, fn: t.callback }, (context, { name, fn }, session) => {
      const { scope } = context;
      scope.functions.set(functionKey(name, scope), (args) =>
        t.readPart("the result", variable, fn(...args.map((items) => argumentOf(items, scope))), session),
      );
      return context;
    }),
    toString: method({}, textOf),
    string: getter(textOf),
    number: getter(numberOf),
    int: getter((context) => Math.trunc(numberOf(context))),
    bool: getter(({ items }) => isTrue(items)),
    length: getter(({ items }) => items.length),
  }),
];

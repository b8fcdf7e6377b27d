// The functions of bag:node.
import * as create from "../../backend/node/create.ts";
import {
  copyList,
  copyNode,
  insertAfter,
  insertBefore,
  link,
  remove,
  tailOf,
  toArray,
} from "../../backend/node/list.ts";
import type { Node } from "../../backend/node/nodes.ts";
import { opened, openRuns } from "../../backend/node/open-run.ts";
import { hpack, measureHorizontal, vpack } from "../../backend/node/pack.ts";
import { vsplit } from "../../backend/node/vsplit.ts";
import { constant, func, internalMembers, moduleMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { type HostObject, scaledPoint } from "../../sandbox/values.ts";
import { nodeClass, nodeOrNull, vlistClass } from "./classes.ts";
import { previous } from "./fields.ts";
import { replaceHead } from "./heads.ts";
import { textOfList } from "./inspect.ts";

const CONSTRUCTORS = {
  disc: create.disc,
  glue: create.glue,
  glyph: create.glyph,
  hlist: create.hlist,
  image: create.imageNode,
  kern: create.kern,
  lang: create.lang,
  penalty: create.penalty,
  rule: create.rule,
  startstop: create.startNode,
  vlist: create.vlist,
} satisfies Record<string, () => Node>;

const KINDS = Object.keys(CONSTRUCTORS) as (keyof typeof CONSTRUCTORS)[];

const wrap = (node: Node | null): HostObject | null => node && nodeClass.wrap(node);

function repeated(): t.Mismatch {
  return new t.Mismatch("a node can stand in one place only", "Use node.copy to repeat it.");
}

/** The head of a list, or an array of nodes, which it links. */
export const list: t.Type<Node | null> = t.oneOf(
  nodeOrNull,
  t.map(t.array(nodeClass), (nodes) => {
    if (new Set(nodes).size < nodes.length) throw repeated();
    return link(nodes);
  }),
);

function insertion(insert: typeof insertAfter) {
  return func({ head: nodeOrNull, cur: nodeOrNull, new: nodeClass }, ({ head, cur, new: added }, session) => {
    const isLinked = added.next?.prev === added || added.prev?.next === added;
    if (added === cur || added === head) throw repeated();
    if (isLinked)
      throw new t.Mismatch("the new node is part of a list", "Take it out with node.delete, or use node.copy.");
    const result = insert(head, cur, added);
    if (added.next && !added.prev) replaceHead(session, added.next, added);
    return wrap(result);
  });
}

function lastPiece(head: Node): Node {
  const tail = tailOf(head);
  return tail.kind === "phrase" || tail.kind === "run" ? lastPiece(opened(tail)) : tail;
}

const splitOptions = t.options({ force: t.boolean });

export default [
  moduleMembers("node", {
    ...Object.fromEntries(KINDS.map((kind) => [kind, constant(() => kind)])),
    type: func({ node: nodeClass }, ({ node }) => node.kind),
    next: func({ node: nodeClass }, ({ node }) => wrap(node.next)),
    prev: func({ node: nodeClass }, ({ node }) => wrap(previous(node))),
    tail: func({ head: nodeOrNull }, ({ head }) => wrap(head && lastPiece(head))),
    insert_after: insertion(insertAfter),
    insert_before: insertion(insertBefore),
    delete: func({ head: nodeOrNull, cur: nodeClass }, ({ head, cur }, session) => {
      replaceHead(session, cur, cur.next);
      return wrap(remove(head, cur));
    }),
    copy: func({ node: nodeClass }, ({ node }) => wrap(copyNode(node))),
    copy_list: func({ head: nodeOrNull }, ({ head }) => wrap(copyList(head))),
    hpack: func({ head: list, width: t.optional(t.dimension) }, ({ head, width }) => wrap(hpack(head, width))),
    hpack_to: func({ head: list, width: t.dimension }, ({ head, width }) => wrap(hpack(head, width))),
    vpack: func({ head: list, height: t.optional(t.dimension) }, ({ head, height }) => wrap(vpack(head, height))),
    vsplit: func({ vlist: vlistClass, height: t.dimension, options: splitOptions }, ({ vlist, height, options }) => {
      const { first, rest } = vsplit(vlist, height, options.force);
      return [wrap(first), wrap(rest)];
    }),
    dimensions: func({ head: nodeOrNull, stop: nodeOrNull }, ({ head, stop }) => {
      const { width, height, depth } = measureHorizontal(head, stop);
      return { width: scaledPoint(width), height: scaledPoint(height), depth: scaledPoint(depth) };
    }),
    string: func({ head: nodeOrNull }, ({ head }, { environment }) => textOfList(head, environment.budget)),
  }),
  internalMembers("node", {
    create: func({ type: t.choice(KINDS) }, ({ type }) => wrap(CONSTRUCTORS[type]())),
    collect: func({ head: nodeOrNull, type: t.optional(t.choice([...KINDS, "drawing"])) }, ({ head, type }) => {
      openRuns(head);
      return toArray(head).flatMap((node) => (type === undefined || node.kind === type ? nodeClass.wrap(node) : []));
    }),
  }),
];

// The script's class for each kind of node.
import { isBox } from "../../backend/node/list.ts";
import type * as N from "../../backend/node/nodes.ts";
import { opened } from "../../backend/node/open-run.ts";
import { type HostClass, hostClass } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { type ClassIdentity, HostObject } from "../../sandbox/values.ts";

/** Scripts never see a phrase or a run: wrapping one opens it. */
export const nodeClass: HostClass<N.Node> = hostClass<N.Node>("Node", {
  subclassOf: (node) => CLASSES[opened(node).kind],
});

const subclass = <Kind extends N.Node>(name: string): HostClass<Kind> => hostClass(name, { parent: nodeClass });

export const discClass = subclass<N.Disc>("Disc");
export const drawingClass = subclass<N.Drawing>("Drawing");
export const glueClass = subclass<N.Glue>("Glue");
export const glyphClass = subclass<N.Glyph>("Glyph");
export const hlistClass = subclass<N.HList>("HList");
export const imageNodeClass = subclass<N.ImageNode>("ImageNode");
export const kernClass = subclass<N.Kern>("Kern");
export const langClass = subclass<N.Lang>("Lang");
export const penaltyClass = subclass<N.Penalty>("Penalty");
export const ruleClass = subclass<N.Rule>("Rule");
export const startStopClass = subclass<N.StartStop>("StartStop");
export const vlistClass = subclass<N.VList>("VList");

const CLASSES: Readonly<Record<Exclude<N.Node["kind"], "phrase" | "run">, ClassIdentity>> = {
  disc: discClass,
  drawing: drawingClass,
  glue: glueClass,
  glyph: glyphClass,
  hlist: hlistClass,
  image: imageNodeClass,
  kern: kernClass,
  lang: langClass,
  penalty: penaltyClass,
  rule: ruleClass,
  startstop: startStopClass,
  vlist: vlistClass,
};

export const box: t.Type<N.Box> = t.define(
  "a box (a VList, HList, rule, image or drawing)",
  (value): value is HostObject =>
    value instanceof HostObject && nodeClass.accepts(value) && isBox(value.target as N.Node),
  (value) => value.target as N.Box,
  nodeClass.wrap,
);

/** A node, or null where a list is empty or ends. */
export const nodeOrNull: t.Type<N.Node | null> = t.optional<N.Node | null>(nodeClass, null);

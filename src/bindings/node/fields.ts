// The attributes of each kind of node.
import { glyphStyle } from "../../backend/node/create.ts";
import type * as N from "../../backend/node/nodes.ts";
import { opened } from "../../backend/node/open-run.ts";
import { attribute, classMembers, field, getter, type Members } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { fontClass } from "../font/classes.ts";
import { color } from "../frontend/color.ts";
import { language, languageObject } from "../frontend/language.ts";
import * as classes from "./classes.ts";
import { listField } from "./heads.ts";
import { describeLines } from "./inspect.ts";

const SIZE: Members<N.Dimensions> = {
  width: field("width", t.dimension),
  height: field("height", t.dimension),
  depth: field("depth", t.dimension),
};

const order = t.range(t.integer, 0, 3) as t.Type<N.GlueOrder>;
const cost = t.map(t.number, Math.round);

/** Reads a name, or its number in the list. An attribute gives the number. */
function numbered<const Name extends string>(...names: Name[]): t.Type<Name> {
  const byNumber = t.map(t.range(t.integer, 0, names.length - 1), (index) => names[index]);
  return { ...t.oneOf(byNumber, t.choice(names)), write: (name) => names.indexOf(name) };
}

const SIGNS = { normal: 0, stretching: 1, shrinking: -1 };

const LIST: Members<N.HList | N.VList> = {
  ...SIZE,
  list: listField("list"),
  badness: field("badness", t.integer),
  glueset: field("glueSet", t.number),
  glueorder: field("glueOrder", order),
  gluesign: attribute(
    numbered("normal", "stretching", "shrinking"),
    ({ glueSet }) => (glueSet === 0 ? "normal" : glueSet > 0 ? "stretching" : "shrinking"),
    (self, sign) => {
      self.glueSet = SIGNS[sign] * Math.abs(self.glueSet);
    },
  ),
};

/** The node before may be a phrase or a run, whose last piece is the one that is wanted. */
export function previous(node: N.Node): N.Node | null {
  while (node.prev?.kind === "phrase" || node.prev?.kind === "run") opened(node.prev);
  return node.prev;
}

export default [
  classMembers(classes.nodeClass, {
    type: getter((self) => self.kind),
    next: attribute(
      classes.nodeOrNull,
      (self) => self.next,
      (self, next) => {
        if (self.next?.prev === self) self.next.prev = null;
        self.next = next;
        if (next) next.prev = self;
      },
    ),
    prev: attribute(classes.nodeOrNull, previous, (self, prev) => {
      self.prev = prev;
      if (prev) prev.next = self;
    }),
  }),
  classMembers(classes.discClass, {
    pre: listField("pre"),
    post: listField("post"),
    replace: listField("replace"),
    penalty: field("penalty", cost),
  }),
  classMembers(classes.drawingClass, SIZE),
  classMembers(classes.glueClass, {
    subtype: field("subtype", t.string),
    width: field("width", t.dimension),
    stretch: field("stretch", t.dimension),
    shrink: field("shrink", t.dimension),
    stretchorder: field("stretchOrder", order),
    shrinkorder: field("shrinkOrder", order),
    leader: field("leader", t.optional(classes.box)),
  }),
  classMembers(classes.glyphClass, {
    ...SIZE,
    font: attribute(
      fontClass,
      ({ style }) => style?.font,
      (self, font) => {
        const { color, letterSpacing, rise, tag } = self.style ?? {};
        self.style = glyphStyle(font, color, letterSpacing, rise, tag);
      },
    ),
    codepoint: field("id", t.range(t.integer, 0, 0xffff)),
    components: field("components", t.string),
    xoffset: field("xOffset", t.dimension),
    yoffset: field("yOffset", t.dimension),
    hyphenate: field("hyphenate", t.boolean),
    color: attribute(
      color,
      ({ style }) => style?.color,
      (self, color) => {
        if (!self.style) throw new t.Mismatch("the glyph has no font yet", "Set its font first.");
        self.style = { ...self.style, color };
      },
    ),
  }),
  classMembers(classes.hlistClass, {
    ...LIST,
    shift: field("shift", t.dimension),
    valign: field("verticalAlign", numbered("baseline", "top")),
  }),
  classMembers(classes.imageNodeClass, { depth: SIZE.depth }),
  classMembers(classes.kernClass, { kern: field("width", t.dimension) }),
  classMembers(classes.langClass, {
    lang: attribute(
      t.anything,
      (self, session) => languageObject(self.language, session),
      (self, value, session) => {
        self.language = language.read(value, session);
      },
    ),
  }),
  classMembers(classes.penaltyClass, { penalty: field("penalty", cost), width: field("width", t.dimension) }),
  classMembers(classes.ruleClass, {
    ...SIZE,
    pre: field("pre", t.string),
    post: field("post", t.string),
    hide: field("hidden", t.boolean),
    color: field("color", t.optional(color)),
  }),
  classMembers(classes.vlistClass, {
    ...LIST,
    shift_x: field("shift", t.dimension),
    info: getter(describeLines),
  }),
];

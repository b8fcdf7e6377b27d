// Start and stop nodes that a script makes: links, destinations, and PDF instructions from a callback.
import type { Effect, Extent, Node, StartStop } from "../../backend/node/nodes.ts";
import { BLACK, type Color } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { sp } from "../../core/sp.ts";
import { attribute, classMembers, field, type Member } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { describeValue, type ScriptFunction, scaledPoint } from "../../sandbox/values.ts";
import { runCallback } from "../frontend/callbacks.ts";
import { withinPageCallback } from "../frontend/documents.ts";
import { startStopClass } from "./classes.ts";

const ACTIONS = ["none", "hyperlink", "dest", "user"] as const;
const POSITIONS = ["none", "here", "direct", "page", "lowerleft"] as const;

interface Behaviour {
  readonly action: (typeof ACTIONS)[number];
  readonly position: (typeof POSITIONS)[number];
  readonly callback: ScriptFunction | undefined;
}

const NO_BEHAVIOUR: Behaviour = { action: "none", position: "here", callback: undefined };

/** Copies of a node share its effect, so a change makes a new one. It adds to what the node did before. */
class ScriptEffect implements Effect {
  constructor(
    readonly behaviour: Behaviour,
    readonly original: Effect | undefined,
    private readonly session: Session,
    private readonly place: Place | undefined,
  ) {}

  behind(painter: Painter, extent: Extent, node: StartStop): void {
    this.original?.behind?.(painter, extent, node);
    const { callback, position } = this.behaviour;
    if (!callback) return;
    const where = {
      x: extent.left,
      y: extent.baseline,
      width: extent.width,
      height: extent.height,
      depth: extent.depth,
    };
    const lengths = Object.entries(where).map(([name, length]) => [name, scaledPoint(sp(length))]);
    const args = [startStopClass.wrap(node), { ...Object.fromEntries(lengths), page: painter.page?.number }];
    const instructions = withinPageCallback(this.session, painter.document, () =>
      runCallback(this.session, callback, args),
    );
    if (typeof instructions !== "string" || position === "none") return;
    writeInstructions(painter, instructions, colorAfter(node), position === "here" ? extent : undefined);
  }

  above(painter: Painter, extent: Extent, node: StartStop): void {
    this.original?.above?.(painter, extent, node);
    const { left: x, width, baseline, height, depth } = extent;
    if (this.behaviour.action === "dest") painter.destination(this.nameIn(node), x, baseline + height);
    if (this.behaviour.action !== "hyperlink") return;
    const link = { target: this.nameIn(node), place: this.place };
    painter.link({ x, y: baseline - depth, width, height: height + depth }, link);
  }

  private nameIn({ value }: StartStop): string {
    if (typeof value === "string" || typeof value === "number") return String(value);
    const message = `A start node with the action "${this.behaviour.action}" has ${describeValue(value)} as its value`;
    throw new BagError("script", message, { place: this.place, hint: "Set its value to the URL or the name." });
  }
}

function colorAfter(start: Node): Color {
  for (let node = start.next; node; node = node.next) if ("style" in node && node.style) return node.style.color;
  return BLACK;
}

/**
 * The painter is first made to set the colour of the text that follows. It then sees no need to set it again, and a
 * colour in the instructions holds for that text.
 */
function writeInstructions(painter: Painter, instructions: string, color: Color, origin: Extent | undefined): void {
  const { out } = painter;
  painter.textWriter(color, undefined).close();
  if (origin) out.numbers([1, 0, 0, 1, origin.left, origin.baseline]).write("cm ");
  painter.writeRaw(instructions);
  if (origin) out.numbers([1, 0, 0, 1, -origin.left, -origin.baseline]).write("cm ");
}

function behaviourOf({ effect }: StartStop): Behaviour {
  return effect instanceof ScriptEffect ? effect.behaviour : NO_BEHAVIOUR;
}

/** In a Text, a start node marks a point and has no extent. */
export const pointNode: t.Type<StartStop> = t.map(startStopClass, (node) => {
  if (behaviourOf(node).action !== "hyperlink") return node;
  throw new t.Mismatch(
    "a Text cannot hold a start node that is a hyperlink",
    'Use the "hyperlink" setting of a nested Text.',
  );
});

function behaviourField<Key extends keyof Behaviour>(key: Key, type: t.Type<Behaviour[Key]>): Member<StartStop> {
  return attribute(
    type,
    (self: StartStop) => behaviourOf(self)[key],
    (self, value, session) => {
      const original = self.effect instanceof ScriptEffect ? self.effect.original : self.effect;
      const place = session.environment.log.currentPlace();
      self.effect = new ScriptEffect({ ...behaviourOf(self), [key]: value }, original, session, place);
    },
  );
}

/** A name, or its number in the list. */
function named<const Name extends string>(names: readonly Name[]): t.Type<Name> {
  return t.oneOf(
    t.choice(names),
    t.map(t.range(t.integer, 0, names.length - 1), (index) => names[index]),
  );
}

export default [
  classMembers(startStopClass, {
    action: behaviourField("action", named(ACTIONS)),
    position: behaviourField("position", named(POSITIONS)),
    shipout_callback: behaviourField("callback", t.optional(t.callback)),
    startnode: field("start", t.optional<StartStop | null>(startStopClass, null)),
    value: field("value", t.reference),
  }),
];

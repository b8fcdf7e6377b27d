// The `post_element` event.
import type { Document } from "../../backend/document/document.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { attributeOf } from "../../css/dom.ts";
import type { ElementListener, LaidElement } from "../../html/elements.ts";
import { collapseSpaces, textOf } from "../../html/input/parse.ts";
import { classMembers, getter, hostClass, method } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { scaledPoint } from "../../sandbox/values.ts";
import { placeable, toBox } from "../frontend/block.ts";
import { fireEvent, hasCallbacks } from "../frontend/callbacks.ts";
import { documentClass } from "../frontend/classes.ts";
import { withinPageCallback } from "../frontend/documents.ts";

interface ScriptElement extends LaidElement {
  readonly document: Document;
  background: Box | undefined;
  isOpen: boolean;
}

const elementClass = hostClass<ScriptElement>("Element");

export function elementListener(session: Session, document: Document): ElementListener | undefined {
  if (!hasCallbacks(session, "post_element")) return undefined;
  return (laid) => {
    const element: ScriptElement = { ...laid, document, background: undefined, isOpen: true };
    withinPageCallback(session, document, () =>
      fireEvent(session, "post_element", elementClass.wrap(element), documentClass.wrap(document)),
    );
    element.isOpen = false;
    return element.background;
  };
}

export default [
  classMembers(elementClass, {
    tag_name: getter(({ element }) => element.name),
    id: getter(({ element }) => attributeOf(element, "id") ?? ""),
    classes: getter(({ element }) => attributeOf(element, "class")?.match(/[^ \t\n\r\f]+/g) ?? []),
    attributes: getter(({ element }) => Object.fromEntries(element.attributes.map(({ name, value }) => [name, value]))),
    text_content: getter(({ element }) => collapseSpaces(textOf(element))),
    width: getter(({ width }) => scaledPoint(width)),
    height: getter(({ height }) => scaledPoint(height)),
    depth: getter(() => scaledPoint(0)),
    set_background: method({ box: placeable }, (element, { box }) => {
      if (!element.isOpen)
        throw new t.Mismatch("the element is already painted", "Call it within the post_element callback.");
      element.background = toBox(element.document, box, element.width);
      return element;
    }),
  }),
];

// Remembers which box or disc a list belongs to, so that an edit at its head reaches the owner.
import type { Node } from "../../backend/node/nodes.ts";
import { openRuns } from "../../backend/node/open-run.ts";
import { attribute, type Member } from "../../sandbox/binding.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import { nodeOrNull } from "./classes.ts";

type ListKey = "list" | "pre" | "post" | "replace";
type Owner = Partial<Record<ListKey, Node | null>> & { readonly expansion?: number };

const owners = stateSlot(() => new WeakMap<Node, readonly [Owner, ListKey]>());

function remember(session: Session, owner: Owner, key: ListKey, head: Node | null): void {
  owner[key] = head;
  if (head) owners(session).set(head, [owner, key]);
}

/** An attribute that holds a list. */
export function listField<Key extends ListKey>(key: Key): Member<Owner & Record<Key, Node | null>> {
  return attribute(
    nodeOrNull,
    (owner: Owner, session) => {
      const head = owner[key] ?? null;
      openRuns(head, owner.expansion);
      remember(session, owner, key, head);
      return head;
    },
    (owner, head, session) => remember(session, owner, key, head),
  );
}

/** Without this, deleting a box's first node and not storing the new head would drop the rest of the list. */
export function replaceHead(session: Session, former: Node | null, head: Node | null): void {
  const found = former && former !== head ? owners(session).get(former) : undefined;
  if (found && found[0][found[1]] === former) remember(session, found[0], found[1], head);
}

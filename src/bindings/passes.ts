import { func, internalMembers } from "../sandbox/binding.ts";
import { stateSlot } from "../sandbox/session.ts";
import * as t from "../sandbox/types.ts";

/** Joins the globals `_aux` and `_toc` to the job's passes. Values are JSON. */
export interface PassState {
  read(name: "aux" | "toc"): string;
  /** Set once the script has touched `_aux`. */
  currentAux?: () => string;
}

/** The job fills this in. */
export const passState = stateSlot((): PassState => ({ read: (name) => (name === "aux" ? "{}" : "[]") }));

export default [
  internalMembers("passes", {
    toc: func({}, (_, session) => passState(session).read("toc")),
    aux: func({ current: t.callback }, ({ current }, session) => {
      passState(session).currentAux = () => String(current());
      return passState(session).read("aux");
    }),
  }),
];

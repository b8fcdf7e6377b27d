import type { Place } from "../../core/errors.ts";
import type { Document } from "../document/document.ts";
import type { Rect } from "./matrix.ts";

/** Text that goes on in the same line from the same place extends the last entry. */
export function noteTextSource(
  { environment, writer }: Pick<Document, "environment" | "writer">,
  page: number,
  { x, y, width, height }: Rect,
  place: Place,
): void {
  const sources = environment.textSources?.get(writer.output.name) ?? [];
  environment.textSources?.set(writer.output.name, sources);
  const last = sources.at(-1);
  const goesOn = last?.page === page && last.place === place && last.area[1] === y && Math.abs(last.area[2] - x) < 1;
  sources[sources.length - Number(goesOn)] = {
    page,
    area: [goesOn ? last.area[0] : x, y, x + width, y + height],
    place,
  };
}

import type { Settings } from "../table/look.ts";
import { Table } from "../table/table.ts";

export function table(settings: Settings = {}): Table {
  return new Table().apply(settings);
}

/** Workbooks in the .xlsx format. */
declare module "bag:xlsx" {
  import type { Columns, ColumnTypes, CsvOptions } from "bag:csv";

  export type Cell = string | number | boolean | Date;

  /** Reads a sheet into one object for each row, keyed by the header. */
  export function read<const Wanted extends Columns = Record<never, never>>(
    file: string,
    options?: Omit<CsvOptions<Wanted>, "delimiter"> & {
      /** A name, or a number from 1. The default is the first sheet that is not hidden. */
      sheet?: string | number;
    },
  ): ({ [Name in keyof Wanted]: ColumnTypes[Wanted[Name]] } & Record<string, Cell>)[];
  /** The names of the sheets, hidden ones included. */
  export function sheets(file: string): string[];

  export * as default from "bag:xlsx";
}

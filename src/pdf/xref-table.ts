// The classic cross-reference table (ISO 32000-1, 7.5.4).

export const MAX_TABLE_OFFSET = 9_999_999_999;

/** An offset of 0 stands for an object that is free. */
export function tableRow(offset: number, generation = 0): string {
  if (offset === 0) return "0000000000 65535 f \n";
  return `${String(offset).padStart(10, "0")} ${String(generation).padStart(5, "0")} n \n`;
}

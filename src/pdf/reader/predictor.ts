// PNG's row filters, which PDF calls predictors (https://www.w3.org/TR/png-3/#9Filters).

export const LAST_FILTER = 4;

/**
 * Undoes the filters in place. Each row is a filter byte and `rowBytes` of samples; afterwards the filter byte is 0.
 * `step` is the size of a pixel in bytes, at least 1.
 */
export function unfilterRows(rows: Uint8Array, rowBytes: number, step: number): void {
  let above: Uint8Array = new Uint8Array(Math.min(rowBytes, rows.length));
  for (let at = 0; at < rows.length; at += rowBytes + 1) {
    const row = rows.subarray(at + 1, at + 1 + rowBytes);
    unfilterRow(rows[at], row, above, step);
    rows[at] = 0;
    above = row;
  }
}

function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === 1) for (let i = step; i < length; i++) row[i] += row[i - step];
  else if (filter === 2) for (let i = 0; i < length; i++) row[i] += above[i];
  else if (filter === 3) for (let i = 0; i < length; i++) row[i] += ((i < step ? 0 : row[i - step]) + above[i]) >> 1;
  else if (filter === 4) {
    for (let i = 0; i < length; i++) row[i] += i < step ? above[i] : paeth(row[i - step], above[i], above[i - step]);
  }
}

function paeth(left: number, up: number, diagonal: number): number {
  const fromLeft = Math.abs(up - diagonal);
  const fromUp = Math.abs(left - diagonal);
  const fromDiagonal = Math.abs(left + up - 2 * diagonal);
  if (fromLeft <= fromUp && fromLeft <= fromDiagonal) return left;
  return fromUp <= fromDiagonal ? up : diagonal;
}

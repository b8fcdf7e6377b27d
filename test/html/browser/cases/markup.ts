// Shorthands for writing cases.
export const x = (style: string, ...content: string[]) => `<x ${style}>${content.join("")}</x>`;
export const img = (style = "") => `<img ${style}>`;
export const size = (width: number, height: number, more = "") => x(`width:${width}px;height:${height}px;${more}`);
export const flex = (style: string, ...items: string[]) => x(`display:flex;${style}`, ...items);
export const column = (style: string, ...items: string[]) => flex(`flex-direction:column;${style}`, ...items);
export const grid = (style: string, ...items: string[]) => x(`display:grid;${style}`, ...items);

/** Lines that all start with the same letter. */
export const lines = (letter: string, count: number) => Array(count).fill(letter).join("<br>");

/** One case for each value. */
export const each = (values: string, name: string, make: (value: string) => string) =>
  Object.fromEntries(values.split(",").map((value) => [`${name} ${value}`, make(value)]));

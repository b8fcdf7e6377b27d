// Glyphs with TrueType outlines: https://learn.microsoft.com/typography/opentype/spec/glyf

export const GLYPH_HEADER_SIZE = 10;
export const COMPONENT = {
  wordArguments: 0x1,
  scale: 0x8,
  more: 0x20,
  twoScales: 0x40,
  matrix: 0x80,
  instructions: 0x100,
};

/** The bytes that follow a component's flags: its glyph, its position and any transform. */
export function componentLength(flags: number): number {
  const transform = flags & COMPONENT.scale ? 2 : flags & COMPONENT.twoScales ? 4 : flags & COMPONENT.matrix ? 8 : 0;
  return (flags & COMPONENT.wordArguments ? 6 : 4) + transform;
}

/** A copy of the glyph without instructions, in which each component has the id that `renumber` gives. */
export function copyGlyph(data: Buffer, renumber: (glyph: number) => number): Buffer {
  const contours = data.length === 0 ? 0 : data.readInt16BE();
  if (contours === 0) return Buffer.alloc(0);
  if (contours > 0) {
    const instructions = GLYPH_HEADER_SIZE + 2 * contours;
    const points = data.subarray(instructions + 2 + data.readUInt16BE(instructions));
    return Buffer.concat([data.subarray(0, instructions), Buffer.alloc(2), points]);
  }
  const copy = Buffer.from(data);
  let at = GLYPH_HEADER_SIZE;
  for (let flags = COMPONENT.more; flags & COMPONENT.more; at += 2 + componentLength(flags)) {
    flags = copy.readUInt16BE(at);
    copy.writeUInt16BE(flags & ~COMPONENT.instructions, at);
    copy.writeUInt16BE(renumber(copy.readUInt16BE(at + 2)), at + 2);
  }
  return copy.subarray(0, at);
}

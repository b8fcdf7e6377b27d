/** An ICC profile with a true header and only a name. Nothing in the tests converts colours with it. */
export function iccProfile({ deviceClass = "prtr", space = "CMYK", version = 2 } = {}) {
  const bytes = Buffer.alloc(256);
  bytes.writeUInt32BE(bytes.length, 0);
  bytes[8] = version;
  bytes.write(`${deviceClass}${space}Lab `, 12, "latin1");
  bytes.write("acsp", 36, "latin1");
  bytes.writeUInt32BE(1, 128);
  bytes.write("desc", 132, "latin1");
  bytes.writeUInt32BE(144, 136);
  bytes.writeUInt32BE(112, 140);
  bytes.write("desc", 144, "latin1");
  bytes.writeUInt32BE(11, 152);
  bytes.write("Test press", 156, "latin1");
  return bytes;
}

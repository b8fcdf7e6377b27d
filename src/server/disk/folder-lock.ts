// A lock that the system releases when its process dies, however that happens: a local socket with the folder's name.
import { rmSync } from "node:fs";
import type { Server } from "node:net";
import { join } from "node:path";

/** Returns the way to release the lock, or undefined if another process has it. `folder` is a real path. */
export async function lockFolder(folder: string): Promise<(() => void) | undefined> {
  const name = `bag-${process.getBuiltinModule("node:crypto").createHash("sha256").update(folder).digest("hex").slice(0, 24)}`;
  const nameless = { linux: `\0${name}`, win32: `\\\\.\\pipe\\${name}` }[process.platform as string];
  const address = nameless ?? join(process.getBuiltinModule("node:os").tmpdir(), `${name}.lock`);
  // Elsewhere the socket is a file, which a killed process leaves behind.
  if (nameless === undefined && !(await isAnswered(address))) rmSync(address, { force: true });
  const server = await listen(address);
  return server && (() => void server.close());
}

function listen(address: string): Promise<Server | undefined> {
  return new Promise((resolve, reject) => {
    const server = process.getBuiltinModule("node:net").createServer((socket) => socket.destroy());
    server.on("error", (error: NodeJS.ErrnoException) =>
      error.code === "EADDRINUSE" ? resolve(undefined) : reject(error),
    );
    server.listen(address, () => resolve(server.unref()));
  });
}

function isAnswered(address: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = process.getBuiltinModule("node:net").connect(address, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on("error", () => resolve(false));
  });
}

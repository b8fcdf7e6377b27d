// Builds each recipe of docs/deploying.md with the real tool, and reads the PDF that it makes. It needs the registry.
import { execSync, spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { readPdf } from "../support/pdf.ts";

const root = mkdtempSync(join(tmpdir(), "bag-deploy-"));
const app = join(root, "app");
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
const sh = (command, cwd = app, more = {}) => execSync(command, { cwd, env: { ...env, ...more }, stdio: "pipe" });

/** The code blocks of the page, by the file that their first line names. */
const recipes = Object.fromEntries(
  [...readFileSync("docs/deploying.md", "utf8").matchAll(/```js fragment\n\/\/ (\S+)\n(.*?)```/gs)].map(
    ([, name, code]) => [name, code],
  ),
);

const FILES = {
  ...recipes,
  "next.config.mjs": recipes["next.config.mjs"].replace("{", '{ output: "standalone",'),
  "package.json": '{ "private": true }',
  "templates/invoice.tsx": "export default ({ number = 7 }) => <h1>Invoice {number}</h1>;",
  "main.mjs": `import { render } from "bag-typeset";
    render({ input: "templates/invoice.tsx" }).then(({ pdf }) => void process.stdout.write(pdf));`,
  "webpack.config.cjs": `module.exports = { mode: "production", entry: "./main.mjs", output: { path: __dirname + "/webpack" },
    target: "node", externals: { "bag-typeset": "commonjs bag-typeset" } };`,
  "vite.config.mjs": 'export default { ssr: { external: ["bag-typeset"] } };',
};

async function fromNext() {
  sh("npx next build");
  // Away from the app, it finds only what the build has copied.
  const folder = join(root, "next");
  cpSync(join(app, ".next/standalone"), folder, { recursive: true, verbatimSymlinks: true });
  const probe = createServer().listen(0, "127.0.0.1");
  await new Promise((done) => probe.once("listening", done));
  const { port } = probe.address();
  await new Promise((done) => probe.close(done));
  const server = spawn(process.execPath, ["server.js"], {
    cwd: folder,
    env: { ...env, PORT: port, HOSTNAME: "127.0.0.1" },
  });
  try {
    for (let attempt = 0; attempt < 120; attempt++) {
      const response = await fetch(`http://127.0.0.1:${port}/invoice`).catch(() => sleep(500));
      if (response) return Buffer.from(await response.arrayBuffer());
    }
    throw new Error("The server did not start");
  } finally {
    server.kill();
  }
}

function fromLambda() {
  const folder = join(root, "lambda");
  for (const name of ["index.mjs", "templates", "node_modules/bag-typeset"]) {
    cpSync(join(app, name), join(folder, name), { recursive: true });
  }
  const call = "import('./index.mjs').then(async (m) => console.log((await m.handler({ body: '{}' })).body))";
  return Buffer.from(String(sh(`node -e "${call}"`, folder, { HOME: "/nonexistent" })), "base64");
}

const built = (build, entry) => () => sh(`${build} >&2 && node ${entry}`);
const COMMAND = "node_modules/bag-typeset/dist/bag.cjs templates/invoice.tsx -o -";

const CASES = {
  esbuild: built(
    "npx esbuild main.mjs --bundle --platform=node --external:bag-typeset --outfile=esbuild.cjs",
    "esbuild.cjs",
  ),
  webpack: built("npx webpack", "webpack/main.js"),
  Vite: built("npx vite build --ssr main.mjs --outDir vite", "vite/main.mjs"),
  "Next.js": fromNext,
  Lambda: fromLambda,
  "Bun, the API": () => sh("npx bun main.mjs"),
  "Bun, the command": () => sh(`npx bun ${COMMAND}`),
  "Deno, the API": () => sh("npx deno run -A main.mjs"),
  "Deno, the command": () => sh(`npx deno run -A ${COMMAND}`),
};

for (const [name, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(app, name)), { recursive: true });
  writeFileSync(join(app, name), text);
}
const packed = String(sh(`npm pack --silent --pack-destination "${root}"`, ".")).trim();
sh(`npm install --no-audit --no-fund "../${packed}" esbuild webpack webpack-cli vite next react react-dom bun deno`);
for (const [name, make] of Object.entries(CASES)) {
  try {
    const text = readPdf(await make()).text();
    if (text !== "Invoice 7") throw new Error(`The PDF says "${text}"`);
    console.log(`${name}: works`);
  } catch (error) {
    console.log(`${name}: FAILS\n${error.message}\n${error.stdout ?? ""}`);
    process.exitCode = 1;
  }
}
if (process.exitCode) console.log(`The files are in ${root}`);
else rmSync(root, { recursive: true });

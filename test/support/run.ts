// Runs the built program, so `npm run build` comes first.
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { readPdf } from "./pdf.ts";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

/** A new folder with these files in it. It goes when the test ends, or else with the process. */
export function makeFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "bag-test-")));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    onTestFinished(remove);
  } catch {
    process.setMaxListeners(0).once("exit", remove);
  }
  return folder;
}

function diagnosticOf(line) {
  const { time: _, level, msg, source, hint, repeats, error_kind, source_line, stack, ...fields } = JSON.parse(line);
  const failure = error_kind && { kind: error_kind, sourceLine: source_line, stack };
  return { level: level.toLowerCase(), message: msg, place: source, hint, count: repeats, fields, ...failure };
}

function resultOf(folder, exitCode, stdoutChunks, stderrChunks) {
  const stdoutBytes = Buffer.concat(stdoutChunks);
  const stderr = Buffer.concat(stderrChunks).toString();
  const diagnostics = (stderr.match(/^\{"time".*/gm) ?? []).map(diagnosticOf);
  const read = (name) => readFileSync(join(folder, name));
  const result = {
    folder,
    exitCode,
    stdout: stdoutBytes.toString(),
    stdoutBytes,
    stderr,
    diagnostics,
    warnings: diagnostics.filter((entry) => entry.level === "warn" && entry.count === undefined),
    /** What ended the run: kind, message, hint, place, sourceLine, stack. */
    error: diagnostics.find((entry) => entry.kind),
    read,
    exists: (name) => existsSync(join(folder, name)),
    readPdf: (name) => readPdf(read(name)),
  };
  let pdf: ReturnType<typeof readPdf> | undefined;
  /** out.pdf, or the main.pdf of HTML and Markdown. */
  const get = () => {
    if (exitCode !== 0) throw new Error(`The run ended with code ${exitCode}:\n${stderr}`);
    pdf ??= result.readPdf(result.exists("out.pdf") ? "out.pdf" : "main.pdf");
    return pdf;
  };
  return Object.defineProperty(result, "pdf", { get });
}

/** Runs `bag ARGV…` in this process. Options: `files` or `folder`, `stdin`, `env`, `isTerminal`, `signal`. */
export async function bag(argv, options = {}) {
  const { files, folder = makeFolder(files), stdin = "", env = {}, isTerminal = false, signal, onStderr } = options;
  const { runCli } = createRequire(import.meta.url)(join(DIST, "loader.cjs")).loadBundle("code/main.cjs");
  const [stdout, stderr] = [[], []];
  const stream = (chunks, onWrite?) => ({
    isTerminal,
    write(content) {
      chunks.push(Buffer.from(content));
      onWrite?.(String(content));
    },
  });
  const readInput = async () => Buffer.from(stdin);
  const terminal = { cwd: folder, env, stdout: stream(stdout), stderr: stream(stderr, onStderr), readInput, signal };
  return resultOf(folder, await runCli(argv, terminal), stdout, stderr);
}

/** Runs `bag ARGV…` as a process of its own. `onSpawn` gets the child. */
export function spawnBag(argv, { files, folder = makeFolder(files), stdin = "", env = {}, onSpawn } = {}) {
  const child = spawn(process.execPath, [join(DIST, "bag.cjs"), ...argv], {
    cwd: folder,
    env: { ...process.env, ...env },
  });
  const [stdout, stderr] = [[], []];
  child.stdout.on("data", (chunk) => stdout.push(chunk));
  child.stderr.on("data", (chunk) => stderr.push(chunk));
  child.stdin.on("error", () => {}).end(stdin);
  onSpawn?.(child);
  return new Promise((done) => child.on("close", (code) => done(resultOf(folder, code, stdout, stderr))));
}

/** Runs a source as main.js, or as main.TYPE, beside `files`. `args` are more options. It does not throw. */
export function run(source, { type = "js", files = {}, args = [], ...options } = {}) {
  const argv = [`main.${type}`, "--log-format", "json", ...args];
  return bag(argv, { ...options, files: { [`main.${type}`]: source, ...files } });
}

export const runHtml = (source, options = {}) => run(source, { ...options, type: "html" });
export const runMarkdown = (source, options = {}) => run(source, { ...options, type: "md" });

/** What a script prints, without the last line end. Throws if it fails. */
export async function printed(source, options = {}) {
  const { exitCode, stdout, stderr } = await run(source, options);
  if (exitCode !== 0) throw new Error(`The script ended with code ${exitCode}:\n${stderr}`);
  return stdout.replace(/\n$/, "");
}

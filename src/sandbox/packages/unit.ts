// A package's file becomes one function, as CommonJS has it. Unlike a module, that can be compiled without being run.
import type { InputFile } from "../../core/environment.ts";
import { decodeText } from "../../data/decode.ts";
import { parseJson } from "../../data/structured.ts";
import type { Pointer, QuickJs } from "../quickjs.ts";
import { toCommonJs } from "../rewrite/typescript.ts";

export interface Unit {
  /** The name in stack traces. */
  readonly name: string;
  /** The body of the function. Its lines are those of the file. */
  readonly body: string;
  /** Whether it was an ES module, whose imports take other conditions than `require` does. */
  readonly isModule: boolean;
  /** What an ES module imports statically. A look-alike in a string or a comment may be among them. */
  readonly imports: readonly string[];
  /** Whether it has a top-level `await`, and so cannot run as a function. */
  readonly awaits: boolean;
}

const STATIC_IMPORT = /\b(?:from|import)\s*(["'])(?!https?:|data:)([^"'\s]{1,300})\1/g;

const MODULE_SYNTAX = /(?:^|[;}])\s*(?:import(?:\s+[\w$]|\s*[{*"'])|export(?:\s+[a-z]|\s*[{*]))/m;

export function isEsModule({ path, bytes }: InputFile, isDeclared: boolean): boolean {
  if (/\.(c[jt]s|json)$/i.test(path)) return false;
  return isDeclared || MODULE_SYNTAX.test(decodeText(bytes));
}

export function prepareUnit(file: InputFile, name: string, isModule: boolean): Unit {
  const text = decodeText(file.bytes).replace(/^#!/, "//");
  if (/\.json$/i.test(file.path)) {
    parseJson(text, file.name);
    return {
      name,
      body: `module.exports = JSON.parse(${JSON.stringify(text)});`,
      isModule,
      imports: [],
      awaits: false,
    };
  }
  const isPlain = !isModule && /\.c?js$/i.test(file.path);
  const body = isPlain ? text : toCommonJs(text, file).replace(/\bimport\.meta\b/g, "__bagMeta");
  const imports = isModule ? [...new Set(Array.from(text.matchAll(STATIC_IMPORT), (match) => match[2]))] : [];
  // A static block allows no `await` of its own, not even as a name.
  const awaits =
    isModule && /\bawait\b/.test(body) && !compiles(`class A{static{${body}\n}}`) && compiles(`async()=>{${body}\n}`);
  // QuickJS reads C strings. In code, a NUL can stand only where an escape can too.
  return { name, body: body.replaceAll("\0", "\\x00"), isModule, imports, awaits };
}

/** The outer function's names may be declared anew by the body. */
export function compileUnit(quickjs: QuickJs, { name, body }: Unit): Pointer {
  const code = `(function(exports, require, module, process, global, __bagMeta){return function(){${body}\n}})`;
  return quickjs.evaluate(code, name, { isStrict: false });
}

/** Whether the body cannot close the function early, which would make it run when it is compiled. */
export function staysInside({ body }: Unit): boolean {
  return compiles(body);
}

/** Nothing of it runs. */
function compiles(body: string): boolean {
  try {
    return typeof process.getBuiltinModule("node:vm").compileFunction(body) === "function";
  } catch {
    return false;
  }
}

// Collects the names that the runtime has, and lets the compiler compare them with the shipped types, both ways.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TEXT_SETTINGS } from "../../src/bindings/frontend/text-settings.ts";
import { DIST, makeFolder, printed } from "../support/run.ts";

const TYPES = join(DIST, "types");
const TSC = join(DIST, "../node_modules/typescript/bin/tsc");

/** An instance of each class that lives in runtime/ or stdlib/. Those of the host are found by their bindings. */
const GUEST_OBJECTS = {
  ScaledPoint: "bag.sp(1)",
  Text: "frontend.text()",
  Table: "frontend.table()",
  TableRow: "frontend.table().add_row()",
  TableCell: "frontend.table().add_row().add_cell()",
  Flow: `new (require("bag:flow").Flow)(frontend.new("flow.pdf"))`,
  Canvas: "frontend.canvas(1, 1)",
  Pdf: "lowLevel",
  PdfObject: "lowLevel.new_object()",
  PdfPage: "lowLevel.add_page(lowLevel.new_object())",
  PdfImage: `lowLevel.load_image("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/>")`,
};

/** What every object has, so types need not say. */
const UNIVERSAL = ["constructor", "default", "toString", "valueOf"];

const bindings = Object.values(import.meta.glob("../../src/bindings/**/*.ts", { eager: true })).flatMap(
  (file) => file.default ?? [],
);
const manifest = JSON.parse(readFileSync(join(DIST, "assets/runtime.json"), "utf8"));
const declarations = readdirSync(TYPES).map((name) => readFileSync(join(TYPES, name), "utf8"));
const declaredModules = declarations.flatMap((text) => [
  ...text.matchAll(/^declare module "bag:(?!jsx\/)(.+?)" \{$(.*?)^\}/gms),
]);

function hostMembers(type) {
  if (!type) return [];
  const own = bindings.filter((binding) => binding.kind === "class" && binding.type.name === type.name);
  const names = [...own.map(({ members }) => members), manifest.class[type.name] ?? {}].flatMap(Object.keys);
  return [...names, ...hostMembers(type.parent)];
}

function typeNamed(name) {
  const pattern = new RegExp(`^  (export )?(interface|class|type) ${name}\\b`, "m");
  const found = declaredModules.find(([, , body]) => pattern.test(body));
  return found ? `import("bag:${found[1]}").${name}` : name;
}

/** Lines that compile only if the type has exactly these keys. An error names those that differ. */
function comparison(label, type, names) {
  const union = (list) => list.map((name) => JSON.stringify(name)).join(" | ") || "never";
  const [declared, real] = [`keyof ${type} & string`, union(names)];
  const only = (a, b, what) => `none<\`${label}.\${Exclude<${a}, ${b} | ${union(UNIVERSAL)}>} ${what}\`>();`;
  return [only(real, declared, "is not declared"), only(declared, real, "does not exist")];
}

test("the shipped types declare every module, class, setting and global, and nothing else", async () => {
  const hostModules = bindings.filter(({ kind }) => kind === "module").map(({ name }) => name);
  const modules = [...new Set([...hostModules, ...Object.keys(manifest.module)])].sort();
  expect([...new Set(declaredModules.map(([, name]) => name))].sort()).toEqual(modules);

  const runtime = JSON.parse(
    await printed(`
      const lowLevel = baselinepdf.new("out.pdf");
      const names = (object) => (object && Object.getPrototypeOf(object) ? [...Object.getOwnPropertyNames(object), ...names(Object.getPrototypeOf(object))] : []);
      const each = (objects) => Object.entries(objects).map(([name, object]) => [name, names(object)]);
      print(JSON.stringify({
        modules: await Promise.all(${JSON.stringify(modules)}.map(async (name) => [name, Object.keys(await import("bag:" + name))])),
        guests: each({ ${Object.entries(GUEST_OBJECTS).map(([name, source]) => `${name}: ${source}`)} }),
        globals: Object.getOwnPropertyNames(globalThis),
      }));`),
  );
  const hostClasses = new Map(bindings.filter(({ kind }) => kind === "class").map(({ type }) => [type.name, type]));
  // Scripts hold the guest's class, where both have a half.
  for (const name of Object.keys(GUEST_OBJECTS)) hostClasses.delete(name);
  const ownGlobals = [...Object.keys(manifest.globals), ...bindings.flatMap(({ global }) => global ?? [])];
  const declaredGlobals = declarations.flatMap((text) => [
    ...text.matchAll(/^declare (?:const|var|function|class) (\w+)/gm),
  ]);
  expect(runtime.globals).toEqual(expect.arrayContaining(declaredGlobals.map(([, name]) => name)));

  const check = [
    "declare function none<Names extends never>(): void;",
    ...runtime.modules.flatMap(([name, keys]) => comparison(`bag:${name}`, `typeof import("bag:${name}")`, keys)),
    ...runtime.guests.flatMap(([name, keys]) => comparison(name, typeNamed(name), keys)),
    ...[...hostClasses].flatMap(([name, type]) => comparison(name, typeNamed(name), hostMembers(type))),
    ...comparison("TextSettings", typeNamed("TextSettings"), Object.keys(TEXT_SETTINGS)),
    ...ownGlobals.filter((name) => runtime.globals.includes(name)).map((name) => `void ${name};`),
  ];
  const compilerOptions = { strict: true, noEmit: true, noErrorTruncation: true, lib: ["es2023"], types: [] };
  const folder = makeFolder({
    "check.ts": check.join("\n"),
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["check.ts", join(TYPES, "index.d.ts")] }),
  });
  const { stdout, status } = spawnSync(process.execPath, [TSC, "-p", folder], { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});

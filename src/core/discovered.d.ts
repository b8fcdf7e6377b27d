/**
 * The default exports of the files that match a pattern, by file name (bindings by group). The build fills these in (see
 * `scripts/build/discover.ts`), and a file is evaluated when its function is first called.
 */
declare module "discovered:*" {
  export default function discovered<Export>(): Readonly<Record<string, () => Export>>;
}

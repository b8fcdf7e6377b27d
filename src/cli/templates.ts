/** What `bag init` can make. The build copies each from its origin (see scripts/assets/templates.ts). */
export const TEMPLATES: ReadonlyMap<string, { readonly origin: string; readonly entry: string }> = new Map([
  ["script", { origin: "stdlib/templates/script", entry: "hello.js" }],
  ["report", { origin: "examples/report", entry: "report.md" }],
  ["invoice", { origin: "examples/invoice", entry: "invoice.js" }],
  ["tsx", { origin: "examples/quote", entry: "quote.tsx" }],
  ["slides", { origin: "examples/slides", entry: "slides.md" }],
  ["layout", { origin: "examples/layout", entry: "layout.xml" }],
]);

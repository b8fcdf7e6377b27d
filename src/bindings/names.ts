import { moduleNames } from "../sandbox/binding.ts";

/** The names that scripts of bag and glu know the modules by. */
export default [
  moduleNames("bag", { global: "bag", alias: "glu" }),
  moduleNames("html", { alias: "glu.htmlbag" }),
  // What compiled JSX imports.
  ...["bag:jsx", "bag-typeset"].flatMap((source) =>
    ["/jsx-runtime", "/jsx-dev-runtime"].map((path) => moduleNames("jsx", { alias: source + path })),
  ),
  moduleNames("frontend", { global: "frontend", alias: "glu.frontend" }),
  moduleNames("node", { global: "node", alias: "glu.node" }),
  moduleNames("font", { global: "font", alias: "glu.font" }),
  moduleNames("pdf", { global: "baselinepdf", alias: "glu.pdf" }),
  moduleNames("textshape", { alias: "glu.textshape" }),
  moduleNames("xml", { global: "cxpath", alias: "xml.cxpath" }),
];

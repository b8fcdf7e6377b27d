/** Fonts at a size, and the atoms that they shape text into. */
declare const font: typeof import("bag:font");

/** XML and XPath. */
declare const cxpath: typeof import("bag:xml");

/** The modules by the names that glu gives them. */
interface GluModules {
  "glu.frontend": typeof import("bag:frontend");
  "glu.node": typeof import("bag:node");
  "glu.font": typeof import("bag:font");
  "glu.pdf": typeof import("bag:pdf");
  "glu.textshape": typeof import("bag:textshape");
  "xml.cxpath": typeof import("bag:xml");
}

/** A built-in module, by glu's name or as "bag:NAME". Files are loaded with `import`. */
declare function require<Name extends keyof GluModules>(name: Name): GluModules[Name];
declare function require(name: `bag:${string}`): unknown;

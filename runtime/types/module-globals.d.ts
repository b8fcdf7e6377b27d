/** Fonts at a size, and the atoms that they shape text into. */
declare const font: typeof import("bag:font");

/** XML and XPath. */
declare const cxpath: typeof import("bag:xml");

/** The modules by the names that glu gives them. */
interface GluModules {
  glu: typeof import("bag:bag");
  "glu.htmlbag": typeof import("bag:html");
  "glu.frontend": typeof import("bag:frontend");
  "glu.node": typeof import("bag:node");
  "glu.font": typeof import("bag:font");
  "glu.pdf": typeof import("bag:pdf");
  "glu.textshape": typeof import("bag:textshape");
  "xml.cxpath": typeof import("bag:xml");
}

// In this form it merges with Node's own `require`.
declare namespace NodeJS {
  interface Require {
    <Name extends keyof GluModules>(name: Name): GluModules[Name];
    // biome-ignore lint/suspicious/noExplicitAny: as Node has it
    (name: string): any;
  }
}

/** A built-in module, by glu's name or as "bag:NAME"; a package; or a CommonJS file. */
declare var require: NodeJS.Require;

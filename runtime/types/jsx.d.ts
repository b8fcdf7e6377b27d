/** JSX for the HTML engine. Set "jsxImportSource" to "bag-typeset", or to "bag:jsx" without the package. */
declare module "bag:jsx" {
  import type { ScaledPoint } from "bag:bag";
  import type { Markup } from "bag:html";

  export interface Element {
    readonly $$typeof: symbol;
    readonly type: unknown;
    readonly props: unknown;
  }

  /** What an element can hold. `null`, `undefined` and booleans show nothing. */
  export type Child =
    | string
    | number
    | bigint
    | boolean
    | null
    | undefined
    | ScaledPoint
    | Element
    | Markup
    | Iterable<Child>
    | Promise<Child>;

  export type Component<Props = object> = (props: Props) => Child;

  /** CSS properties in camel case, and variables. A number is in px where a length is due. */
  export type Style = Record<string, string | number | ScaledPoint | false | null | undefined>;

  export interface Attributes {
    children?: Child;
    key?: string | number;
    id?: string;
    className?: string;
    class?: string;
    style?: Style | string;
    lang?: string;
    dir?: "ltr" | "rtl" | "auto";
    href?: string | URL;
    src?: string | URL;
    alt?: string;
    colSpan?: number;
    rowSpan?: number;
    dangerouslySetInnerHTML?: { __html: string };
    [name: string]: unknown;
  }

  export namespace JSX {
    type Element = import("bag:jsx").Element;
    type ElementType = string | ((props: never) => Child);
    interface IntrinsicElements {
      [tag: string]: Attributes;
    }
    interface IntrinsicAttributes {
      key?: string | number;
    }
    interface ElementChildrenAttribute {
      children: unknown;
    }
  }

  /** Calls the components and gives the HTML, for `bag:html`. */
  export function render(root: Child): Promise<Markup>;
  export const Fragment: Component<{ children?: Child }>;
  export function createElement(type: JSX.ElementType, props?: object | null, ...children: Child[]): Element;
  /** What JSX is compiled to. */
  export function jsx(type: JSX.ElementType, props: object, key?: unknown): Element;
  export const jsxs: typeof jsx;
  export const jsxDEV: typeof jsx;

  export * as default from "bag:jsx";
}

declare module "bag:jsx/jsx-runtime" {
  export * from "bag:jsx";
}

/** A style sheet that is imported applies to all HTML that the script sets. */
declare module "*.css" {}

// A picture or a font that is imported gives its name, for `src` and the like.
declare module "*.png" {
  const src: string;
  export default src;
}
declare module "*.jpg" {
  const src: string;
  export default src;
}
declare module "*.jpeg" {
  const src: string;
  export default src;
}
declare module "*.gif" {
  const src: string;
  export default src;
}
declare module "*.svg" {
  const src: string;
  export default src;
}
declare module "*.webp" {
  const src: string;
  export default src;
}
declare module "*.avif" {
  const src: string;
  export default src;
}
declare module "*.tif" {
  const src: string;
  export default src;
}
declare module "*.tiff" {
  const src: string;
  export default src;
}
declare module "*.bmp" {
  const src: string;
  export default src;
}
declare module "*.pdf" {
  const src: string;
  export default src;
}
declare module "*.ttf" {
  const src: string;
  export default src;
}
declare module "*.otf" {
  const src: string;
  export default src;
}
declare module "*.woff" {
  const src: string;
  export default src;
}
declare module "*.woff2" {
  const src: string;
  export default src;
}

declare module "bag:frontend" {
  import type { ScaledPoint } from "bag:bag";

  export interface PageInfo {
    margin_top: ScaledPoint;
    margin_right: ScaledPoint;
    margin_bottom: ScaledPoint;
    margin_left: ScaledPoint;
    /** The size of the area within the margins. */
    content_width: ScaledPoint;
    content_height: ScaledPoint;
    /** The top left corner of that area, as `output_at` takes it. */
    page_area_left: ScaledPoint;
    page_area_top: ScaledPoint;
    /** The page's name, or "". */
    name: string;
  }

  /** A block of an HTML or Markdown document that has been laid out. */
  export interface Element {
    /** In lower case. */
    readonly tag_name: string;
    readonly id: string;
    readonly classes: string[];
    readonly attributes: Record<string, string>;
    readonly text_content: string;
    readonly width: ScaledPoint;
    readonly height: ScaledPoint;
    readonly depth: ScaledPoint;
    /** Paints a box behind the element, from its top left corner. */
    set_background(box: Placeable): void;
  }

  export interface Events {
    /** The document exists, with no page yet. */
    document_start(doc: Document): void;
    /** `_aux` and `_toc` are set, before Markdown's blocks run. */
    content_ready(doc: Document): void;
    /** A page begins. What is placed now lies behind its content. */
    page_init(doc: Document, page: Page, pagenum: number, pageinfo: PageInfo): void;
    /** A page is about to be written. What is placed now lies on top. */
    pre_shipout(doc: Document, page: Page, pagenum: number, pageinfo: PageInfo): void;
    /** An HTML block is laid out. */
    post_element(element: Element, doc: Document): void;
    /** The PDF is complete. */
    document_end(doc: Document): void;
  }

  /** Registers a function for an event. One of the same name is replaced, and keeps its place unless one is given. */
  export function add_callback<Event extends keyof Events>(
    event: Event,
    name: string,
    fn: Events[Event],
    position?: "front" | "back" | { before: string } | { after: string },
  ): void;
  /** Returns whether there was one of that name. */
  export function remove_callback(event: keyof Events, name: string): boolean;
  /** The names, in the order in which they run. */
  export function list_callbacks(event: keyof Events): string[];
}

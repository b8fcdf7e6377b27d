declare module "bag:frontend" {
  import type { Dimension } from "bag:bag";
  import type { Box, Drawing } from "bag:node";

  export interface FieldOptions {
    /** A dot makes it part of a group. Radio buttons of one name exclude each other. */
    name: string;
    /** Default: "text". */
    type?: "text" | "checkbox" | "radio" | "choice" | "button" | "signature";
    width?: Dimension;
    height?: Dimension;
    /** Its tool tip, and what a screen reader says. */
    label?: string;
    /** The text, the chosen options, a button's caption, or what a check box or radio button stands for. */
    value?: string | number | readonly string[];
    checked?: boolean;
    options?: readonly (string | number | { value: string; label: string })[];
    /** Shows the options as a list, not as a menu. */
    list?: boolean;
    multiple?: boolean;
    /** Takes a value that is no option. */
    editable?: boolean;
    multiline?: boolean;
    password?: boolean;
    max_length?: number;
    /** Gives each of `max_length` characters a cell. */
    comb?: boolean;
    read_only?: boolean;
    required?: boolean;
    /** Of a button. */
    action?: "reset" | { submit: string } | { link: string };
    font_family?: FontSettings["font_family"];
    /** 0 fits the text to the field. */
    font_size?: Dimension;
    color?: ColorValue;
    halign?: "left" | "center" | "right";
    border_color?: ColorValue;
    border_width?: Dimension;
    background_color?: ColorValue;
  }

  export interface AnnotationOptions {
    type:
      | "note"
      | "highlight"
      | "underline"
      | "strikeout"
      | "squiggly"
      | "text"
      | "stamp"
      | "square"
      | "circle"
      | "attachment";
    width?: Dimension;
    height?: Dimension;
    /** The comment. A stamp and a text show it. */
    text?: string;
    author?: string;
    /** As in CSS. */
    color?: string;
    /** Of an attachment. */
    file?: string | { name: string; bytes: Uint8Array };
  }

  export interface EncryptOptions {
    password?: string;
    /** Lifts the restrictions. */
    owner_password?: string;
    /** Left out, everything is allowed. */
    permissions?: readonly ("print" | "print-low" | "copy" | "modify" | "annotate" | "fill" | "assemble")[];
  }

  export interface SignOptions {
    /** An empty signature field, or the name of a new one. */
    field?: string;
    /** Shows the signature: its top left corner and its size. */
    box?: readonly [x: Dimension, y: Dimension, width: Dimension, height: Dimension];
    page?: number;
    reason?: string;
    location?: string;
    contact?: string;
  }

  export interface Layer {
    readonly name: string;
    /** A box that paints this one on the layer. */
    wrap(box: Box): Drawing;
  }

  export interface Document {
    /** A field, as a box for a page, a line, a cell or a flow. */
    create_field(options: FieldOptions): Drawing;
    /** `printable` follows `visible` unless it is given. */
    new_layer(name: string, options?: { visible?: boolean; printable?: boolean }): Layer;
    /** Encrypts the PDF with AES-256 when the run ends. */
    encrypt(options: EncryptOptions): this;
    /** Says how the key of `--sign` signs this PDF. */
    sign(options?: SignOptions): this;
  }

  export interface Page {
    /** Puts a field with its top left corner at the point. */
    add_field(x: Dimension, y: Dimension, options: FieldOptions): this;
    add_annotation(x: Dimension, y: Dimension, options: AnnotationOptions): this;
  }
}

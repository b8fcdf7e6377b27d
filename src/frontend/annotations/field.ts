import type { Color } from "../../backend/paint/color.ts";
import type { Place } from "../../core/errors.ts";
import type { FieldType, Option } from "../../pdf/fields.ts";
import type { TextStyle } from "../paragraph/text.ts";
import type { Border, FieldLook } from "./field-look.ts";

/** A field of a new form. One that is painted twice is one field in two places. */
export interface NewField {
  readonly type: FieldType;
  /** A dot makes it part of a group. Radio buttons of one name exclude each other. */
  readonly name: string;
  /** Radio buttons belong together only within one scope. */
  readonly scope?: unknown;
  /** Whether its name may get a number without a warning, if it is taken. */
  readonly mayBeRenamed?: boolean;
  /** Its tool tip, and what a screen reader says. */
  readonly label?: string;
  /** The same for the group of a radio button. */
  readonly groupLabel?: string;
  /** The text, the chosen options, a button's caption, or what a check box or radio button stands for. */
  readonly values: readonly string[];
  readonly checked?: boolean;
  readonly options?: readonly Option[];
  /** Shows the options as a list, not as a menu. */
  readonly list?: boolean;
  readonly multiple?: boolean;
  readonly editable?: boolean;
  readonly multiline?: boolean;
  readonly password?: boolean;
  readonly maxLength?: number;
  /** Gives each of `maxLength` characters a cell. */
  readonly comb?: boolean;
  readonly readOnly?: boolean;
  readonly required?: boolean;
  /** Of a button. */
  readonly action?: { readonly kind: "reset" } | { readonly kind: "submit" | "link"; readonly url: string };
  readonly style: TextStyle;
  readonly align?: FieldLook["align"];
  readonly border?: Border;
  readonly background?: Color;
  readonly place?: Place;
}

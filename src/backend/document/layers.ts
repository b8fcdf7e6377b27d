// Optional content (ISO 32000-1, 8.11).
import { byteString, type Dict, type Ref, textString } from "../../pdf/objects.ts";
import type { Document, DocumentPart } from "./document.ts";

export interface Layer {
  readonly ref: Ref;
  readonly visible: boolean;
  readonly printable: boolean;
}

/** A document's layers, its own and those of imported pages. Get it with `document.part(Layers)`. */
export class Layers implements DocumentPart {
  readonly all: Layer[] = [];

  constructor(private readonly document: Document) {}

  create(name: string, visible: boolean, printable: boolean): Layer {
    const { writer, format, preflight } = this.document;
    if (format.print === 3) preflight?.report(`${format.name} allows no layers`, "Use PDF/X-4.");
    else if (visible !== printable) {
      preflight?.report(
        `The layer "${name}" differs on screen and on paper, which ${format.name} forbids`,
        'Give "visible" and "printable" one value.',
      );
    }
    const state = (isOn: boolean): string => (isOn ? "ON" : "OFF");
    const Usage =
      visible === printable
        ? undefined
        : { View: { ViewState: state(visible) }, Print: { PrintState: state(printable) } };
    const layer = { ref: writer.add({ Type: "OCG", Name: textString(name), Usage }), visible, printable };
    this.all.push(layer);
    return layer;
  }

  finish(catalog: Dict): void {
    const refs = (test: (layer: Layer) => boolean): Ref[] => this.all.filter(test).map(({ ref }) => ref);
    const [OCGs, differing] = [refs(() => true), refs(({ visible, printable }) => visible !== printable)];
    if (OCGs.length === 0) return;
    // The standards forbid this entry (ISO 19005-2, 6.9 and ISO 14289-1, 7.10).
    const switches = differing.length > 0 && !this.document.preflight;
    const AS = switches ? ["View", "Print"].map((Event) => ({ Event, Category: [Event], OCGs: differing })) : undefined;
    catalog.OCProperties = {
      OCGs,
      D: { Name: byteString("Default"), Order: OCGs, OFF: refs(({ visible }) => !visible), AS },
    };
  }
}

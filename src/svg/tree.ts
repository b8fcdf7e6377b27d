/** An element as the XML parser and the HTML parser both give it. Names are local, and spelt as SVG spells them. */
export interface SourceElement {
  readonly kind: "element";
  readonly name: string;
  readonly attributes: readonly { readonly name: string; readonly value: string }[];
  readonly children: readonly (SourceElement | { readonly kind: "text"; readonly text: string })[];
}

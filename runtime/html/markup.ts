import { tagged, toWire } from "../core/wire.ts";

/** Text that is HTML already, so that a template takes it as it is. */
export class Markup {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }

  [toWire](): unknown {
    return tagged("Markup", this.#text);
  }
}

/** Text that goes in as it is written: HTML in a template, Markdown in a Markdown document. */
export class Raw extends Markup {
  override [toWire](): unknown {
    return tagged("Raw", this.toString());
  }
}

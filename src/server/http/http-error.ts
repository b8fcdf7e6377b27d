import { shorten } from "../../core/shorten.ts";

/** A refusal. Its message is the body of the response. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

export function badRequest(message: string): HttpError {
  return new HttpError(400, message);
}

export function tooBusy(message: string): HttpError {
  return new HttpError(429, `${message}; try again later`, { "retry-after": "1" });
}

/** A client's text, fit to stand in a message. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text, 100));
}

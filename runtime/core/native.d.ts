/** The only functions of the host within QuickJS. `loader.ts` gives them to the runtime, and never to scripts. */
declare module "bag:native" {
  export function callHost(message: string): unknown;
  export function sendBytes(buffer: ArrayBufferLike): number;
  export function receiveBytes(id: number): ArrayBuffer;
  /** Returns 0 if the text cannot cross as a C string. */
  export function sendText(text: string, length: number): number;
  export function receiveText(id: number): string;
  /** The function that a file of a package compiles to, or its syntax error. */
  export function compilePackage(name: string): unknown;
  /** The exports of a file of the runtime, by its path from the project's root. */
  export function loadUnit(id: string): Record<string, unknown>;
}

import { hostFunctions } from "../core/host.ts";
import type { ScaledPoint } from "../core/scaled-point.ts";

/** The host's object for one file. */
export type Handle = object;

export interface LoadedImage {
  readonly id: number;
  readonly name: string;
  readonly width: ScaledPoint;
  readonly height: ScaledPoint;
  readonly pages: number;
}

export const host = hostFunctions<{
  open(filename: unknown, atEnd: () => void): Handle;
  reserve(file: Handle): number;
  addPage(file: Handle, id: number | undefined): number;
  setCompression(file: Handle, level: number): void;
  saveValue(file: Handle, id: number, value: unknown): void;
  saveStream(file: Handle, id: number, dictionary: unknown, data: readonly unknown[]): void;
  loadFace(filename: unknown, index: unknown): object;
  loadImage(file: Handle, filename: unknown, page: unknown, box: unknown): LoadedImage;
  show(file: Handle, face: unknown, size: unknown, text: unknown, features: unknown): string;
  finish(file: Handle, contents: object): void;
}>("pdf");

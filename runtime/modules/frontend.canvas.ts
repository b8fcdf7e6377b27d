import { Canvas } from "../frontend/canvas.ts";

export function canvas(width: unknown, height: unknown): Canvas {
  return new Canvas(width, height);
}

import { Text } from "../frontend/text.ts";

export function text(settings?: Record<string, unknown>): Text {
  return new Text(settings);
}

export { text as new_text };

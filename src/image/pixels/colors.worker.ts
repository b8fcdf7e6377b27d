import type { ColorTask } from "../../backend/standards/colors.ts";
import { serveTasks } from "../../core/helper-thread.ts";
import { convertSamples } from "./convert.ts";

export default function serveColorTasks(): void {
  serveTasks(({ samples, conversion }: ColorTask) => convertSamples(samples, conversion));
}

import { serveTasks } from "../../core/helper-thread.ts";
import type { PixelTask } from "../tasks.ts";
import { decodeWith, wasCutOff } from "./codecs.ts";
import { recode } from "./recode.ts";

export default function servePixelTasks(): void {
  serveTasks(async (task: PixelTask) => {
    if (task.kind === "recode") return recode(task);
    await decodeWith("jpeg", task.bytes);
    return wasCutOff();
  });
}

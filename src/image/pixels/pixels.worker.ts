import { serveTasks } from "../../core/helper-thread.ts";
import type { PixelTask } from "../tasks.ts";
import { decodeWith, wasCutOff } from "./codecs.ts";
import { filter, pagesOf } from "./filter.ts";
import { recode } from "./recode.ts";

export default function servePixelTasks(): void {
  serveTasks(async (task: PixelTask) => {
    if (task.kind === "recode") return recode(task);
    if (task.kind === "filter") return filter(task);
    if (task.kind === "raster") return (await pagesOf(task, 1))[0];
    await decodeWith("jpeg", task.bytes);
    return wasCutOff();
  });
}

import { output } from "../output/host.ts";

const origin = output.now();

export const performance = { now: (): number => Math.round((output.now() - origin) * 10) / 10 };

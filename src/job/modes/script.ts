import type { InputMode } from "../mode.ts";

export default {
  hasScripts: () => true,
  run: (pass) => pass.startScripts()?.runModule(pass.input),
} satisfies InputMode;

import { VERSION } from "../../core/version.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  usage: "version",
  describe: "Print the version",
  options: {},
  run(_operands, _values, terminal) {
    terminal.stdout.write(`bag ${VERSION}\n`);
    return 0;
  },
});

// A block that breaks in its own way, such as a table, is asked where it would break only when a column ends in it.
import type { Sp } from "../../core/sp.ts";
import { COSTS } from "./costs.ts";
import type { Setting } from "./model.ts";

export interface Cutting {
  /** Of the first piece. */
  readonly height: Sp;
  readonly calls: number;
  restHeight(): Sp;
}

/** Gives the `fitted` of a block that is `whole` in one piece. */
export function cutter(whole: Setting, cut: (room: Sp) => Cutting | undefined): (room: Sp) => Setting[] {
  const [{ height: total, baseline, calls }] = whole.slices;
  /** Each holds for any room from its own height up to `most`. */
  const found: { readonly setting: Setting; most: Sp }[] = [];
  let tooLittle = 0;
  const settingFor = (room: Sp): Setting | undefined => {
    if (room >= total || room <= tooLittle) return undefined;
    const known = found.find(({ setting, most }) => setting.slices[0].height <= room && room <= most);
    if (known) return known.setting;
    const first = cut(room);
    if (!first || first.height > room) {
      tooLittle = room;
      return undefined;
    }
    const same = found.find(({ setting }) => setting.slices[0].height === first.height);
    if (same) same.most = room;
    if (same) return same.setting;
    const slices = [
      { height: first.height, baseline, penalty: COSTS.cutBlock, calls: first.calls },
      { height: first.restHeight(), penalty: 0, calls },
    ];
    found.push({ setting: { slices, cost: 0 }, most: room });
    return found[found.length - 1].setting;
  };
  return (room) => {
    const setting = settingFor(room);
    return setting ? [setting] : [];
  };
}

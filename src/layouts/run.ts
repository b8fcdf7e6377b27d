// The state of one run of a layout, and the loop that runs its commands.
import type { Document } from "../backend/document/document.ts";
import { startNode, vlist } from "../backend/node/create.ts";
import type { Effect } from "../backend/node/nodes.ts";
import type { Environment, InputFile } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { CounterFormatter } from "../css/counters/formatter.ts";
import type { Item, Items } from "../data/xpath/values.ts";
import { FontLibrary } from "../frontend/fonts/library.ts";
import { Colors } from "./colors.ts";
import { contentOf } from "./content.ts";
import { PAGE_AREA } from "./grid/grid.ts";
import { Numbering } from "./grid/numbering.ts";
import { Pages } from "./grid/pages.ts";
import { Printer } from "./grid/printer.ts";
import type { Command } from "./language/command.ts";
import { Context } from "./language/context.ts";
import type { Dialect } from "./language/dialect.ts";
import { unpacked } from "./language/fragment.ts";
import type { Sources } from "./language/source.ts";
import { Marks } from "./marks.ts";
import type { Memory } from "./memory.ts";
import type { LayoutOptions } from "./options.ts";
import type { Search } from "./search.ts";
import { defaultSettings, type Settings } from "./settings.ts";
import { Styles } from "./styles.ts";
import { Fonts } from "./text/fonts.ts";
import { defaultFormats } from "./text/formats.ts";

/** What a command does. It adds what it gives to `out`. */
export type Handler = (command: Command, run: Run, out: Item[]) => void;
export type Handlers = Readonly<Record<string, Handler>>;

/** Commands within commands, through records and functions too. The stack must hold them. */
export const MAX_COMMAND_DEPTH = 600;

export interface Setup {
  readonly input: InputFile;
  readonly dialect: Dialect;
  readonly handlers: Handlers;
  readonly options: LayoutOptions;
  readonly search: Search;
  readonly sources: Sources;
  readonly memory: Memory;
}

export class Run {
  readonly environment: Environment;
  readonly settings: Settings;
  readonly context: Context;
  readonly numerals: CounterFormatter;
  readonly numbering: Numbering;
  readonly printer: Printer;
  readonly pages: Pages;
  readonly marks: Marks;
  readonly fonts: Fonts;
  readonly styles: Styles;
  readonly colors = new Colors();
  readonly formats = defaultFormats();
  /** The innermost command that is running. */
  command: Command | undefined;
  private depth = 0;
  private readonly parts = new Map<unknown, unknown>();

  constructor(
    readonly document: Document,
    readonly setup: Setup,
  ) {
    this.environment = document.environment;
    const { budget, log } = this.environment;
    this.settings = defaultSettings(setup.dialect, setup.options);
    this.context = new Context(budget);
    this.numerals = new CounterFormatter(new Map(), log, () => undefined);
    this.numbering = new Numbering(document.pageLabels, setup.memory, this.numerals);
    this.styles = new Styles(log, setup.dialect.name === "Publisher");
    this.printer = new Printer(document, this.settings, this.numbering, (area) =>
      this.styles.outlineOf(area, this.colors),
    );
    this.pages = new Pages(this.printer, setup.dialect.wholeCells);
    this.marks = new Marks(setup.memory, this.printer, this.settings.trace);
    this.fonts = new Fonts(document.part(FontLibrary), setup.search, setup.options.systemFonts);
  }

  /** The run's one result of `create`: state that only some commands need. */
  part<Part>(create: (run: Run) => Part): Part {
    if (!this.parts.has(create)) this.parts.set(create, create(this));
    return this.parts.get(create) as Part;
  }

  execute(commands: readonly Command[], out: Item[] = []): Item[] {
    const outer = this.command;
    if (++this.depth > MAX_COMMAND_DEPTH) {
      throw new BagError("limit", `Commands are nested more than ${MAX_COMMAND_DEPTH} deep`, {
        hint: "Look for a record or a function that calls itself without end.",
      });
    }
    this.environment.budget.check();
    for (const command of commands) {
      this.command = command;
      command.styled = this.styles.ofCommand(command);
      const handler = this.setup.handlers[command.name];
      if (!handler)
        command.fail(`${command.element.localName} cannot stand in ${command.element.parentElement?.localName}`);
      handler(command, this, out);
    }
    this.command = outer;
    this.depth--;
    return out;
  }

  /** What the command's children give. */
  content(command: Command): Items {
    return unpacked(this.execute(command.children));
  }

  /** Runs what a command left for later, so that an error names that command. */
  within<Result>(command: Command, action: () => Result): Result {
    const outer = this.command;
    this.command = command;
    const result = action();
    this.command = outer;
    return result;
  }

  /** Runs commands whose results have nowhere to go. */
  perform(commands: readonly Command[]): void {
    for (const command of commands) {
      for (const item of unpacked(this.execute([command]))) {
        const content = contentOf(item);
        if (content?.kind === "action") this.act(content.effect);
        else if (typeof item !== "string" || item.trim() !== "") {
          this.warn(
            `What ${command.element.localName} gives is not placed on a page`,
            "Put it into a PlaceObject or an Output.",
            command,
          );
        }
      }
    }
  }

  /** A bookmark or a mark that is in no object stands at the cursor. */
  private act(effect: Effect): void {
    const { surface } = this.pages;
    const { across, down } = surface.grid;
    surface.placed.push({
      x: across.start,
      y: down.positionOf(this.pages.area(PAGE_AREA).row),
      box: vlist(startNode(effect)),
    });
  }

  warn(message: string, hint?: string, command = this.command): void {
    this.environment.log.warn(message, { place: command?.place, hint });
  }
}

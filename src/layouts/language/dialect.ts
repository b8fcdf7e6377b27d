/** A layout language: its names and defaults. One interpreter runs them all. */
export interface Dialect {
  readonly name: "Publisher" | "XTS";
  readonly namespace: string;
  readonly functionNamespace: string;
  readonly jobName: string;
  readonly language: string;
  readonly missingImages: "warning" | "error";
  /** Whether the grid leaves out a last row or column that the margin cuts. */
  readonly wholeCells: boolean;
  /**
   * The attributes of each command, with spaces between. `!` marks one that is required, and `*` stands for each of the
   * four sides. `a>b` is read as `b`.
   */
  readonly commands: Readonly<Record<string, string>>;
  /** The commands that are run under another name. */
  readonly aliases: Readonly<Record<string, string>>;
  /** Why a command or `Command/attribute` has no effect. It warns. */
  readonly ignored: Readonly<Record<string, string>>;
  /** What to use in place of a command or `Command/attribute` that is left out. It is an error. */
  readonly refused: Readonly<Record<string, string>>;
}

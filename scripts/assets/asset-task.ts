/** Each other file in this folder exports one of these as its default. The build runs them all. */
export interface AssetTask {
  /** The npm packages that the assets come from. Their licences go into the third-party notices. */
  readonly packages: readonly string[];
  /** Files of the project that it reads but does not import. */
  readonly sources?: readonly string[];
  /** Writes files into `folder`, which is `dist/assets`. */
  run(folder: string): void | Promise<void>;
}

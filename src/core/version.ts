/** Defined by the build. */
declare const packageVersion: string | undefined;

export const VERSION: string = typeof packageVersion === "string" ? packageVersion : "0.0.0";

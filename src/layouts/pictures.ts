// Finds and loads the pictures of a layout.
import { BagError } from "../core/errors.ts";
import { ImageLibrary, type PageChoice } from "../frontend/images/load.ts";
import { type Picture, sampled } from "../image/picture.ts";
import type { Run } from "./run.ts";

const MISSING = "filenotfound.pdf";
/** The pictures for trying out a layout, in points, and what stands for a missing one. */
const SAMPLES: Readonly<Record<string, string>> = {
  "_samplea.pdf": "1280x960",
  "_sampleb.pdf": "595x842",
  [MISSING]: "144x144",
};

/** A grey rectangle with a cross. */
function placeholder(run: Run, size: string): Picture {
  const [width, height] = size.split("x").map(Number);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="0 0 100 100" preserveAspectRatio="none"><path d="M0 0h100v100H0z" fill="#ddd"/><path d="M0 0L100 100M0 100L100 0" stroke="#999" stroke-width=".5"/></svg>`;
  return run.document.part(ImageLibrary).load(`data:image/svg+xml,${encodeURIComponent(svg)}`);
}

export function loadPicture(run: Run, name: string, choice: PageChoice = {}, fallback?: string): Picture {
  const { search, input } = run.setup;
  const size = /^placeholder:\/\/(\d{1,5}x\d{1,5})$/.exec(name)?.[1];
  if (size) return placeholder(run, size);
  if (/\.mp$/i.test(name))
    throw new BagError("script", "MetaPost is not supported", { hint: "Convert the picture to SVG or PDF." });
  const library = run.document.part(ImageLibrary);
  const options = { ...choice, from: input.path, place: run.command?.place };
  const path = search.find(name);
  if (path !== undefined) return sampled(library.load(path, options), { dpi: run.settings.dpi });
  if (Object.hasOwn(SAMPLES, name)) return placeholder(run, SAMPLES[name]);
  if (fallback === undefined && run.settings.missingImages === "error") {
    if (name !== "") return library.load(name, options);
    throw new BagError("file", "The image has no file name", {
      hint: 'Give it a fallback, or set <Options imagenotfound="warning"/>.',
    });
  }
  run.warn(`The image "${name}" does not exist, so ${fallback ?? "a placeholder"} stands in`);
  return loadPicture(run, fallback ?? MISSING);
}

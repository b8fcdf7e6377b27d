import type { PageBox, Picture, PictureSource } from "./picture.ts";

export declare function readPdf(source: PictureSource, page: number, box: PageBox): Picture;

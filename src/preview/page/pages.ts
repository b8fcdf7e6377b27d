// Draws a PDF's pages as they come into view. Their frames stay from one PDF to the next, and so does the scroll position.
import { GlobalWorkerOptions, getDocument, type PDFDocumentProxy, type PDFPageProxy, PDFWorker } from "pdfjs-dist";

const PIXELS_PER_POINT = 1.5;
const MAX_CANVAS_SIDE = 8192;

GlobalWorkerOptions.workerSrc = "pdf.worker.js";

export class Pages {
  private readonly worker = new PDFWorker();
  private pdf: PDFDocumentProxy | undefined;
  private readonly frames: HTMLElement[] = [];
  private readonly inView = new Set<HTMLElement>();
  private readonly observer: IntersectionObserver;

  constructor(private readonly container: HTMLElement) {
    const follow = (entries: IntersectionObserverEntry[]): void => {
      for (const { target, isIntersecting } of entries) this.follow(target as HTMLElement, isIntersecting);
    };
    this.observer = new IntersectionObserver(follow, { root: container, rootMargin: "50%" });
  }

  async show(data: ArrayBuffer): Promise<void> {
    const pdf = await getDocument({ data, worker: this.worker, isEvalSupported: false }).promise;
    const old = this.pdf;
    this.pdf = pdf;
    for (const frame of this.frames.splice(pdf.numPages)) {
      this.observer.unobserve(frame);
      this.inView.delete(frame);
      frame.remove();
    }
    // A new frame has the size of the last one until its page is drawn.
    const sample = await pdf.getPage(Math.max(1, this.frames.length));
    while (this.frames.length < pdf.numPages) {
      const frame = this.container.appendChild(Object.assign(document.createElement("div"), { className: "page" }));
      this.frames.push(sized(frame, sample));
      this.observer.observe(frame);
    }
    await Promise.all([...this.inView].map((frame) => this.draw(frame)));
    await old?.destroy();
  }

  /** The page's number, and the point in its own coordinates. */
  async pointOf({ target, clientX, clientY }: MouseEvent): Promise<[page: number, x: number, y: number] | undefined> {
    const index = this.frames.findIndex((frame) => frame.contains(target as Node));
    if (index < 0 || !this.pdf) return undefined;
    const { left, top, width } = this.frames[index].getBoundingClientRect();
    const [x, y] = viewportOf(await this.pdf.getPage(index + 1), width).convertToPdfPoint(
      clientX - left,
      clientY - top,
    );
    return [index + 1, x, y];
  }

  private follow(frame: HTMLElement, isInView: boolean): void {
    if (isInView) this.inView.add(frame);
    else this.inView.delete(frame);
    if (isInView) void this.draw(frame);
    else frame.replaceChildren();
  }

  /** The old picture stays until the new one is whole. */
  private async draw(frame: HTMLElement): Promise<void> {
    const { pdf } = this;
    try {
      const page = await pdf?.getPage(this.frames.indexOf(frame) + 1);
      if (!page) return;
      const { clientWidth, clientHeight } = sized(frame, page);
      const density = Math.min(devicePixelRatio, MAX_CANVAS_SIDE / Math.max(clientWidth, clientHeight));
      const viewport = viewportOf(page, clientWidth * density);
      const canvas = Object.assign(document.createElement("canvas"), {
        width: viewport.width,
        height: viewport.height,
      });
      await page.render({ canvasContext: canvas.getContext("2d") as CanvasRenderingContext2D, viewport }).promise;
      if (pdf === this.pdf && this.inView.has(frame)) frame.replaceChildren(canvas);
    } catch (error) {
      // A newer PDF ends the work on an older one.
      if (pdf === this.pdf) throw error;
    }
  }
}

function viewportOf(page: PDFPageProxy, width: number): ReturnType<PDFPageProxy["getViewport"]> {
  return page.getViewport({ scale: width / page.getViewport({ scale: 1 }).width });
}

function sized(frame: HTMLElement, page: PDFPageProxy): HTMLElement {
  const { width, height } = page.getViewport({ scale: PIXELS_PER_POINT });
  Object.assign(frame.style, { width: `${width}px`, aspectRatio: `${width} / ${height}` });
  return frame;
}

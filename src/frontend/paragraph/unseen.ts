/** Says whether what is being painted is hidden, so that its faults need no warning. Get it with `document.part(Unseen)`. */
export class Unseen {
  private depth = 0;

  get isPainting(): boolean {
    return this.depth > 0;
  }

  paint(draw: () => void): void {
    this.depth++;
    draw();
    this.depth--;
  }
}

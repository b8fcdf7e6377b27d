import fc from "fast-check";
import { expect, test } from "vitest";
import { sizedImageNode } from "../../src/frontend/images/sizing.ts";
import { BLUE, GREEN, quadrantPdf, RED, show, WHITE, YELLOW } from "../support/images.ts";

test.each([
  [{}, [200, 100]],
  [{ width: 50 }, [50, 25]],
  [{ height: 50 }, [100, 50]],
  [{ width: 30, height: 90 }, [30, 90]],
  [{ maxWidth: 100, maxHeight: 20 }, [40, 20]],
  [{ maxWidth: 400, maxHeight: 400 }, [200, 100]],
  [{ maxWidth: 400, maxHeight: 400, fit: "contain" }, [400, 200]],
  [{ minHeight: 150 }, [300, 150]],
  [{ width: 100, maxHeight: 30 }, [60, 30]],
  [{ minWidth: 300, maxHeight: 50 }, [300, 50]],
  [{ rotate: 90, width: 50 }, [50, 100]],
  [{ rotate: 45 }, [212.13, 212.13]],
])("a picture of 200 × 100 with %j", (sizing, size) => expect(show(quadrantPdf(), sizing).size).toEqual(size));

test("stretch fills the box, contain leaves bands, and cover crops", () => {
  const [stretch, contain] = ["stretch", "contain"].map((fit) => show(quadrantPdf(), { width: 100, height: 100, fit }));
  expect([stretch.at(5, 5), contain.at(5, 20), contain.at(5, 30)]).toEqual([RED, WHITE, RED]);
  const cover = show(quadrantPdf({ page: "/CropBox[70 0 200 100]" }), { width: 50, height: 100, fit: "cover" });
  expect([cover.at(2, 2), cover.at(2, 98)]).toEqual([GREEN, YELLOW]);
});

test("rotation is clockwise", () => {
  expect(show(quadrantPdf(), { rotate: 90 }).quadrants).toEqual([BLUE, RED, YELLOW, GREEN]);
});

test("maxima always hold, and keep the shape", () => {
  const length = fc.integer({ min: 1e6, max: 1e8 });
  const property = fc.property(length, length, length, length, (width, height, maxWidth, maxHeight) => {
    const node = sizedImageNode({ width, height }, { maxWidth, maxHeight });
    expect(node.width <= maxWidth && node.height <= maxHeight).toBe(true);
    expect(node.width / node.height / (width / height)).toBeCloseTo(1, 3);
  });
  fc.assert(property, { seed: 2 });
});

import { describe, expect, it } from "vitest";
import { logicalLonghands, logicalShorthands } from "../../src/css/properties/logical.ts";
import { registry } from "../../src/css/properties/registry.ts";
import { tableOf, writtenOut } from "./manual.ts";
import { styled } from "./styled.ts";

const warningsOf = (css) => styled(css).warnings().length;

describe("docs/css.md", () => {
  const properties = tableOf("Properties").map(([names, values]) => [names.flatMap(writtenOut), values]);

  it("lists exactly the supported properties", () => {
    const unlisted = ["-bag-lang", ...logicalLonghands().keys(), ...Object.keys(logicalShorthands())];
    const supported = [...registry().longhands.keys(), ...registry().shorthands.keys()];
    expect(properties.flatMap(([names]) => names).sort()).toEqual(
      supported.filter((name) => !unlisted.includes(name)).sort(),
    );
  });

  it("shows only values and selectors that are accepted", () => {
    const values = properties.flatMap(([names, list]) =>
      list.filter((value) => names.every((name) => warningsOf(`#a { ${name}: ${value} }`))),
    );
    const selectors = tableOf("Selectors").flatMap(([, list]) =>
      list.filter((selector) => warningsOf(`${selector} {}`)),
    );
    expect([values, selectors]).toEqual([[], []]);
  });

  it("promises only warnings that are given", () => {
    const examples = tableOf("Not supported").flatMap(([, list]) => list);
    expect(examples.length).toBeGreaterThan(10);
    expect(examples.filter((declaration) => warningsOf(`#a { ${declaration} }`) !== 1)).toEqual([]);
  });
});

// `@container` (https://drafts.csswg.org/css-conditional-5/#container-rule).

import type { ComputedStyle } from "../style/computed-style.ts";
import { type Container, nearestContainer } from "../style/containment.ts";
import { serialize, splitAt, type Token } from "../syntax/tokens.ts";
import { evaluateCondition, type Truth } from "./condition.ts";
import { testFeature } from "./media.ts";

/** Whether the rules apply to the children of an element with this style. */
export type ContainerQuery = (parent: ComputedStyle) => boolean;

const SIZE_FEATURE = /^(?:min-|max-)?(?:(width|inline-size)|height|block-size|aspect-ratio|orientation)$/;

export function readContainerQuery(prelude: readonly Token[]): ContainerQuery | undefined {
  const parts = splitAt(prelude, ",");
  if (parts.some((part) => part.length === 0)) return undefined;
  const queries = parts.map(queryOf);
  return (parent) => queries.some((query) => query(parent));
}

function queryOf(tokens: readonly Token[]): ContainerQuery {
  const name = tokens[0].type === "ident" && tokens[0].key !== "not" ? tokens[0].text : undefined;
  const condition = name === undefined ? tokens : tokens.slice(1);
  const features = featuresIn(condition);
  const needsHeight = features.some((feature) => !feature[1]);
  const fits = ({ style }: Container): boolean =>
    (name === undefined || style.containerName.includes(name)) &&
    (features.length === 0 ||
      style.containerType === "size" ||
      (style.containerType === "inline-size" && !needsHeight));
  const known = new WeakMap<ComputedStyle, boolean>();
  return (parent) => {
    let holds = known.get(parent);
    if (holds === undefined) {
      // Any element answers a query about its style.
      const container = nearestContainer(parent.queryContainer, fits);
      const style = name === undefined && features.length === 0 ? parent : container?.style;
      holds =
        !!style &&
        (condition.length === 0 || evaluateCondition(condition, (token) => test(token, style, container)) === true);
      known.set(parent, holds);
    }
    return holds;
  };
}

function featuresIn(tokens: readonly Token[]): RegExpExecArray[] {
  return tokens.flatMap((token) => {
    const feature = token.type === "ident" ? SIZE_FEATURE.exec(token.key) : null;
    return feature ? [feature] : token.type === "block" ? featuresIn(token.items) : [];
  });
}

function test(token: Token, style: ComputedStyle, container: Container | undefined): Truth {
  if (token.type === "function") return token.key === "style" ? testStyle(token.items, style) : undefined;
  if (!container || featuresIn(token.items).length === 0) return undefined;
  const [inline, block] = style.writingMode === "horizontal-tb" ? ["width", "height"] : ["height", "width"];
  const items = token.items.map((item) => ({
    ...item,
    key: item.key.replace("inline-size", inline).replace("block-size", block),
  }));
  return testFeature({ ...token, items }, container.size(), style);
}

/** Like browsers, this knows only custom properties. */
function testStyle(items: readonly Token[], style: ComputedStyle): Truth {
  const [name, colon, ...wanted] = items;
  if (name?.type !== "ident" || name.key === "not")
    return evaluateCondition(items, (token) => testStyle(token.items, style));
  if (!name.text.startsWith("--")) return undefined;
  const value = style.variables?.get(name.text);
  return value !== undefined && (!colon || serialize(value) === serialize(wanted));
}

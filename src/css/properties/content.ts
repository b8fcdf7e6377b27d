import type { ContentItem, ContentStyle, CounterChange, CounterStyleName, Target, TextPart } from "../style/content.ts";
import { image, urlText } from "../values/image.ts";
import type { Input, Reader } from "../values/input.ts";
import { integer, integerFrom } from "../values/numeric.ts";
import {
  after,
  anyOrder,
  call,
  commaList,
  customName,
  either,
  keyword,
  listOrNone,
  map,
  named,
  several,
  string,
} from "../values/readers.ts";
import { imageOrNone } from "./background.ts";
import {
  captured,
  inherited,
  inheritedKeyword,
  type Longhands,
  own,
  ownKeyword,
  type Shorthand,
  type Shorthands,
} from "./definition.ts";

const name = customName("none");

const symbols: Reader<CounterStyleName> = (input) => {
  const system = input.read(keyword("cyclic", "numeric", "alphabetic", "symbolic", "fixed")) ?? "symbolic";
  const list = input.read(several(string));
  return list && (list.length > 1 || (system !== "numeric" && system !== "alphabetic"))
    ? { system, symbols: list }
    : undefined;
};

const counterStyle: Reader<CounterStyleName> = either(keyword("none"), name, call({ symbols }));

const attribute = (input: Input): { name: string; fallback: string } | undefined => {
  const token = input.next();
  input.read(keyword("url", "string", "raw-string"));
  return token?.type === "ident" ? { name: token.key, fallback: input.read(after(",", string)) ?? "" } : undefined;
};

const target: Reader<Target> = either(
  map(either(urlText, string), (url) => ({ url })),
  map(call({ attr: attribute }), ({ name }) => ({ attribute: name })),
);

const textPart: Reader<TextPart> = either(
  keyword("text", "before", "after", "first-letter", "marker"),
  named({ content: "text" }),
);

/** The arguments that `counter()`, or if `nested` `counters()`, shares with its `target-` twin. */
function counterArguments(
  input: Input,
  nested: boolean,
): { name: string; separator: string | undefined; style: CounterStyleName } | undefined {
  const counter = input.read(name);
  const separator = nested ? input.read(after(",", string)) : undefined;
  if (counter === undefined || (nested && separator === undefined)) return undefined;
  return { name: counter, separator, style: input.read(after(",", counterStyle)) ?? "decimal" };
}

const counter =
  (nested: boolean): Reader<ContentItem> =>
  (input) => {
    const parts = counterArguments(input, nested);
    return parts && { kind: "counter", ...parts };
  };

const targetCounter = (nested: boolean): Reader<ContentItem> =>
  map(target, (target, input) => {
    const parts = input.skipDelim(",") ? counterArguments(input, nested) : undefined;
    return parts && { kind: "target-counter", target, ...parts };
  });

const fromPage = (kind: "string" | "element"): Reader<ContentItem> =>
  map(name, (name, input) => ({
    kind,
    name,
    which: input.read(after(",", keyword("first", "start", "last", "first-except"))) ?? "first",
  }));

/** https://drafts.csswg.org/css-content-3/#content-values and https://drafts.csswg.org/css-gcpm-3/ */
const contentItem: Reader<ContentItem> = either(
  map(string, (text) => ({ kind: "text", text })),
  named({
    "open-quote": { kind: "quote", open: true, visible: true },
    "close-quote": { kind: "quote", open: false, visible: true },
    "no-open-quote": { kind: "quote", open: true, visible: false },
    "no-close-quote": { kind: "quote", open: false, visible: false },
  }),
  call<ContentItem>({
    attr: map(attribute, (parts) => ({ kind: "attr", ...parts })),
    counter: counter(false),
    counters: counter(true),
    "target-counter": targetCounter(false),
    "target-counters": targetCounter(true),
    "target-text": map(target, (target, input) => ({
      kind: "target-text",
      target,
      part: input.read(after(",", textPart)) ?? "text",
    })),
    leader: map(either(string, named({ dotted: ". ", solid: "_", space: " " })), (text) => ({ kind: "leader", text })),
    string: fromPage("string"),
    element: fromPage("element"),
    "-bag-sum": map(name, (name, input) => ({
      kind: "sum",
      name,
      which: input.read(after(",", keyword("brought", "carried", "subtotal"))) ?? "carried",
    })),
    content: (input) => ({ kind: "content", part: input.read(textPart) ?? "text" }),
  }),
  map(image, (image) => ({ kind: "image", image })),
);

const contentList = several(either(contentItem, named<ContentItem>({ contents: { kind: "content", part: "text" } })));

/** What follows a slash is for speech. */
const content = map(several(contentItem), (items, input) => {
  const spoken = input.read(after("/", contentList));
  return spoken ? Object.assign(items, { spoken }) : items;
});

function counterChanges(unsaid: number): Reader<readonly CounterChange[]> {
  return listOrNone(several(map(name, (name, input) => ({ name, value: input.read(integer) ?? unsaid }))));
}

const counterReset: Reader<CounterChange> = either(
  map(name, (name, input) => ({ name, value: input.read(integer) ?? 0 })),
  map(call({ reversed: name }), (name, input): CounterChange => {
    const value = input.read(integer);
    return { name, value: value ?? 0, reversed: value === undefined ? "auto" : "given" };
  }),
);

const quotePair = map(several(string, 2), ([open, close]) =>
  close === undefined ? undefined : ([open, close] as const),
);

const namedString = map(name, (name, input) => {
  const content = input.read(contentList);
  return content && { name, content };
});

export const contentLonghands = (): Longhands<ContentStyle> => ({
  content: own("normal", either(keyword("normal", "none"), content)),
  quotes: inherited("auto", either(keyword("auto"), listOrNone(several(quotePair)))),
  counterReset: own([], listOrNone(several(counterReset))),
  counterIncrement: own([], counterChanges(1)),
  counterSet: own([], counterChanges(0)),
  listStyleType: inherited(
    "disc",
    either(
      counterStyle,
      map(string, (literal) => ({ literal })),
    ),
  ),
  listStylePosition: inheritedKeyword("outside", "inside"),
  listStyleImage: inherited("none", imageOrNone),
  stringSet: own([], listOrNone(commaList(namedString))),
  bookmarkLevel: own("none", either(keyword("none"), integerFrom(1))),
  bookmarkLabel: own([{ kind: "content", part: "text" }], contentList),
  bookmarkState: ownKeyword("open", "closed"),
});

/** A `none` goes to whichever of the type and the image is not given otherwise. */
const listStyle: Shorthand = {
  longhands: ["list-style-type", "list-style-position", "list-style-image"],
  split(input, tokensOf) {
    const found = anyOrder({
      none: keyword("none"),
      secondNone: keyword("none"),
      position: tokensOf("list-style-position"),
      image: captured(image),
      type: tokensOf("list-style-type"),
    })(input);
    if (!found || [found.none, found.secondNone, found.image, found.type].filter(Boolean).length > 2) return undefined;
    return [found.type ?? found.none, found.position, found.image];
  },
};

export const contentShorthands = (): Shorthands => ({ "list-style": listStyle });

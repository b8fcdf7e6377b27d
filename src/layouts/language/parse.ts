// From a layout's XML to commands. All names are checked before anything runs.
import type { Element } from "slimdom";
import type { Log } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import { declaredNamespaces } from "../../data/xpath/axes.ts";
import { Command, sideNames } from "./command.ts";
import type { Context } from "./context.ts";
import type { Dialect } from "./dialect.ts";
import { PUBLISHER } from "./publisher.ts";
import type { Sources } from "./source.ts";
import { XTS } from "./xts.ts";

/** What these hold is text or markup. */
const WITHOUT_COMMANDS = new Set(["Value", "HTML", "Stylesheet", "Hyphenation"]);

export function dialectOf(root: Element, sources: Sources): Dialect {
  const dialect = [PUBLISHER, XTS].find(({ namespace }) => namespace === root.namespaceURI);
  if (dialect && root.localName === "Layout") return dialect;
  throw new BagError(
    "script",
    `This is no layout: its root is <${root.nodeName}> in ${root.namespaceURI ?? "no namespace"}`,
    {
      place: sources.placeOf(root),
      hint: `Start it with <Layout xmlns="${PUBLISHER.namespace}">, or give data with --data.`,
    },
  );
}

interface Signature {
  /** From each spelling to the name that is read. */
  readonly names: ReadonlyMap<string, string>;
  readonly required: readonly string[];
}

function signatureOf(list: string): Signature {
  const words = list.split(/\s+/).flatMap((word) => (word.includes("*") ? sideNames(word) : word ? [word] : []));
  const spellings = words.map((word) => word.replace("!", "").split(">"));
  return {
    names: new Map(spellings.map(([written, read = written]) => [written, read])),
    required: words.filter((word) => word.endsWith("!")).map((word) => word.slice(0, -1)),
  };
}

export function parseLayout(root: Element, dialect: Dialect, sources: Sources, context: Context, log: Log): Command {
  const parse = (element: Element, outer: ReadonlyMap<string, string>): Command => {
    const { localName: written } = element;
    const place = sources.placeOf(element);
    if (!Object.hasOwn(dialect.commands, written)) {
      const hint = suggestName(written, Object.keys(dialect.commands));
      throw new BagError("script", `${dialect.name} layouts have no command <${written}>`, { place, hint });
    }
    const name = dialect.aliases[written] ?? written;
    const check = (key: string, subject: string, isOn: boolean): void => {
      if (key in dialect.refused)
        throw new BagError("script", `${subject} cannot be used`, { place, hint: dialect.refused[key] });
      if (key in dialect.ignored && isOn) log.warn(`${subject} has no effect: ${dialect.ignored[key]}`, { place });
    };
    check(name, written, true);

    const { names, required } = signatureOf(dialect.commands[written]);
    const attributes = new Map<string, string>();
    for (const { localName, value } of element.attributes.filter(({ namespaceURI }) => namespaceURI === null)) {
      const known = names.get(localName);
      const hint = (): string => (names.size > 0 ? suggestName(localName, names.keys()) : "Remove it.");
      if (known === undefined)
        log.warn(`${written} has no attribute "${localName}", so it is ignored`, { place, hint: hint() });
      else attributes.set(known, value);
      check(`${name}/${known}`, `"${localName}" of ${written}`, value !== "no" && value !== "lax");
    }
    const missing = required.find((attribute) => !attributes.has(attribute));
    if (missing) throw new BagError("script", `${written} needs the attribute "${missing}"`, { place });

    const declared = declaredNamespaces(element).filter(([prefix]) => prefix !== "");
    const namespaces = declared.length > 0 ? new Map([...outer, ...declared]) : outer;
    const command = new Command(name, attributes, element, place, namespaces, context);
    if (WITHOUT_COMMANDS.has(name)) return command;
    if (element.childNodes.some((node) => node.nodeName === "#text" && node.nodeValue?.trim())) {
      log.warn(`The text in ${written} is ignored`, { place, hint: "Put text into a Value, inside a Paragraph." });
    }
    for (const child of element.children) command.children.push(parse(child, namespaces));
    return command;
  };
  return parse(root, new Map([["sd", dialect.functionNamespace]]));
}

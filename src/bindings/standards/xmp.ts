// `doc.additional_xml_metadata` and `doc.add_xmp_extension`.
import type { Document } from "../../backend/document/document.ts";
import {
  CLAIMS,
  hasType,
  NAMESPACES,
  parseValueType,
  VALUE_TYPES_HINT,
  type XmpAddition,
  type XmpProperty,
  type XmpSchema,
  type XmpValue,
} from "../../backend/standards/xmp-schemas.ts";
import { suggestName } from "../../core/suggest.ts";
import { classMembers, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass } from "../frontend/classes.ts";
import { documentAttribute } from "../frontend/document.ts";
import { readXmp } from "./xmp-source.ts";

/** What `additional_xml_metadata` was set to. */
class GivenMetadata {
  source = "";
}

const xmlName = t.map(t.string, (name) => {
  if (/^(?!xml)[a-z_][\w.-]*$/i.test(name)) return name;
  throw t.mismatch("a name of letters and digits", name);
});

const valueType = t.map(t.string, (name) => {
  if (parseValueType(name)) return name;
  throw new t.Mismatch(`unknown value type "${name}"`, VALUE_TYPES_HINT);
});

const simpleValue = t.oneOf(
  t.text,
  t.map(t.boolean, (flag) => (flag ? "True" : "False")),
  t.map(t.date, (date) => date.toISOString()),
);

const propertyOptions = t.options(
  { name: xmlName, value_type: valueType, category: t.choice(["external", "internal"]), description: t.text },
  ["name"],
);

const extensionOptions = t.options(
  {
    schema: t.text,
    namespace_uri: t.string,
    prefix: xmlName,
    properties: t.array(propertyOptions),
    values: t.record(t.oneOf(simpleValue, t.array(simpleValue))),
  },
  ["schema", "namespace_uri", "prefix", "properties"],
);

function extensionOf({
  schema: title,
  namespace_uri: namespace,
  prefix,
  ...given
}: t.ValueOf<typeof extensionOptions>): XmpAddition {
  if (!/^[a-z][\w+.-]*:[!-~]+$/i.test(namespace) || /^http:\/\/www\.w3\.org\/(2000\/xmlns|XML\/)/.test(namespace)) {
    throw new t.Mismatch(
      `"${namespace}" is no namespace URI`,
      'Use one of your own, such as "https://example.com/ns/order/".',
    );
  }
  if (Object.hasOwn(NAMESPACES, prefix) || Object.values<string>(NAMESPACES).includes(namespace)) {
    throw new t.Mismatch(
      `${prefix} (${namespace}) is a predefined schema`,
      "Use a prefix and a namespace of your own.",
    );
  }
  const properties = given.properties.map(
    ({ name, value_type = "Text", category = "external", description = name }) => ({
      name,
      valueType: value_type,
      category,
      description,
    }),
  );
  const schema = { title, namespace, prefix, properties };
  return {
    schemas: [schema],
    properties: Object.entries(given.values ?? {}).map(([name, value]) => propertyOf(schema, name, value)),
  };
}

function propertyOf({ namespace, prefix, properties }: XmpSchema, name: string, given: string | string[]): XmpProperty {
  const typeName = properties.findLast((property) => property.name === name)?.valueType;
  const type = typeName && parseValueType(typeName);
  if (!type) {
    throw new t.Mismatch(
      `"${name}" has a value but is not among the properties`,
      suggestName(
        name,
        properties.map((known) => known.name),
      ),
    );
  }
  const language = type.needsLanguage ? "x-default" : undefined;
  const items = [given].flat().map((text) => ({ text, language }));
  const value: XmpValue = type.form === "simple" ? { form: "simple", text: String(given) } : { form: type.form, items };
  const takesArray = type.form !== "simple" && !language;
  if (hasType(value, typeName) && (takesArray || !Array.isArray(given))) return { namespace, prefix, name, value };
  throw new t.Mismatch(`the value of "${name}" is no ${typeName}`);
}

function setAdditional(document: Document, source: string): void {
  const addition = readXmp(source, document.environment);
  const claim = addition.properties.find(({ namespace }) => CLAIMS.includes(namespace));
  if (claim) {
    throw new t.Mismatch(
      `${claim.prefix}:${claim.name} claims that the file follows a standard`,
      "Remove it, and set doc.format.",
    );
  }
  const misbound = addition.properties.find(({ prefix }) => prefix === "rdf");
  if (misbound) throw new t.Mismatch(`the prefix "rdf" cannot stand for ${misbound.namespace}`);
  document.part(GivenMetadata).source = source;
  if (source.trim()) document.xmp.set(GivenMetadata, addition);
  else document.xmp.delete(GivenMetadata);
}

export default [
  classMembers(documentClass, {
    additional_xml_metadata: documentAttribute(t.string, (self) => self.part(GivenMetadata).source, setAdditional),
    add_xmp_extension: method({ options: extensionOptions }, (self, { options }) => {
      self.assertOpen();
      self.xmp.set(options.namespace_uri, extensionOf(options));
    }),
  }),
];

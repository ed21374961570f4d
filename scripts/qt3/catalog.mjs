// Reads the QT3 test suite's catalog: its cases, and the environment of each as the settings of a run.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { load } from "luxml";

// Collections, decimal formats and a default collation have no public option.
export const { runQuery } = createRequire(import.meta.url)("../../dist/xpath3/run.js");

const FEATURES = ["higherOrderFunctions", "serialization", "namespace-axis", "infoset-dtd", "xpath-1.0-compatibility"];
const MET = {
  spec: /\bXP(20\+|30\+|31)/,
  feature: new RegExp(`^(${FEATURES.join("|")})$`),
  "xml-version": /^1\.0(:5\+)?$/,
  "xsd-version": /^1\.0$/,
  language: /^en$/,
  "default-language": /^en$/,
  "unicode-normalization-form": /^NFK?[CD]$/,
};

const isMet = (dependency) =>
  (MET[dependency.attr("type")]?.test(dependency.attr("value")) ?? false) ===
  (dependency.attr("satisfied") !== "false");

/** The suite asks for this name to stand for any collation that ignores case. */
export const withKnownCollations = (text) =>
  text.replaceAll(
    "http://www.w3.org/2010/09/qt-fots-catalog/collation/caseblind",
    "http://www.w3.org/2013/collation/UCA?strength=secondary",
  );

const SIGNS = Object.entries({
  "decimal-separator": ".",
  "grouping-separator": ",",
  "exponent-separator": "e",
  "minus-sign": "-",
  percent: "%",
  "per-mille": "‰",
  "zero-digit": "0",
  digit: "#",
  "pattern-separator": ";",
});

function decimalFormatOf(element) {
  const name = (element.attr("name") ?? "").replace(/^(\w+):/, (_, prefix) => `{${element.namespaces()[prefix]}}`);
  const signs = SIGNS.map(([key, usual]) => element.attr(key) ?? usual).join("");
  return [name, signs, element.attr("infinity") ?? "Infinity", element.attr("NaN") ?? "NaN"];
}

const documents = new Map();

function documentAt(path, uri) {
  const resolve = ({ location }) => (existsSync(location) ? readFileSync(location) : undefined);
  const key = `${path} ${uri}`;
  if (!documents.has(key)) documents.set(key, load(path, { whitespace: "all", resolve, name: uri ?? path }));
  return documents.get(key);
}

/** Gives the context item and the settings. `file` is the test set's. */
function prepare(environment, file, root) {
  const all = (name) => environment?.element.children(name) ?? [];
  const pathOf = (element) => join(environment.folder, element.attr("file"));
  const documentOf = (source) => documentAt(pathOf(source), source.attr("uri"));
  const ownBase = all("static-base-uri")[0]?.attr("uri");
  const baseUri = ownBase === "#UNDEFINED" ? undefined : (ownBase ?? pathToFileURL(file).href);
  const absolute = (uri) => (uri === "" || !URL.canParse(uri, baseUri) ? uri : new URL(uri, baseUri).href);
  const files = new Map([...all("source"), ...all("resource")].map((one) => [absolute(one.attr("uri") ?? ""), one]));
  const namespaces = all("namespace").map((one) => [one.attr("prefix"), one.attr("uri")]);
  const valuesOf = (query) => runQuery(query, undefined, { namespaces });
  const itemsOf = (part) =>
    part.name === "source" ? documentOf(part) : part.name === "query" ? valuesOf(part.textContent()) : [];
  const collation = all("collation")
    .find((one) => one.attr("default") === "true")
    ?.attr("uri");
  const context = all("source").find((source) => source.attr("role") === ".");
  const settings = {
    baseUri,
    namespaces,
    variables: [
      ...all("source").flatMap((source) =>
        source.attr("role")?.startsWith("$") ? [[source.attr("role").slice(1), documentOf(source)]] : [],
      ),
      ...all("param").map((param) => [param.attr("name"), valuesOf(param.attr("select"))]),
    ],
    resolve({ location }) {
      const resource = location === "" ? undefined : files.get(location);
      const encoding = resource?.attr("encoding");
      const bytes = resource && readFileSync(pathOf(resource));
      // As a server's header would, it says how the bytes are to be read.
      return /^iso-8859-1$/i.test(encoding ?? "") ? bytes.toString("latin1") : bytes;
    },
    folders: [root],
    collections: new Map(all("collection").map((one) => [absolute(one.attr("uri")), one.children().flatMap(itemsOf)])),
    timeout: 60_000,
    dialect: {
      collation: collation && withKnownCollations(collation),
      decimalFormats: all("decimal-format").map(decimalFormatOf),
    },
  };
  return { context: context && documentOf(context), settings };
}

const environmentsIn = (parent, folder) =>
  parent.children("environment").map((element) => [element.attr("name"), { element, folder }]);

/** The cases whose dependencies we meet. */
export function* casesIn(root) {
  const catalog = load(join(root, "catalog.xml")).root();
  for (const entry of catalog.children("test-set")) {
    const file = join(root, entry.attr("file"));
    if (!existsSync(file)) continue;
    const folder = dirname(file);
    const set = load(file, { whitespace: "all" }).root();
    const environments = new Map([...environmentsIn(catalog, root), ...environmentsIn(set, folder)]);
    for (const element of set.children("test-case")) {
      const own = element.children("dependency");
      const hasOwnSpec = own.some((one) => one.attr("type") === "spec");
      if (
        ![...own, ...set.children("dependency").filter((one) => !hasOwnSpec || one.attr("type") !== "spec")].every(
          isMet,
        )
      )
        continue;
      const given = element.child("environment");
      const environment = given && (environments.get(given.attr("ref")) ?? { element: given, folder });
      const textOf = (node) =>
        node.attr("file") ? readFileSync(join(folder, node.attr("file")), "utf8") : node.textContent();
      yield {
        id: `${set.attr("name")}/${element.attr("name")}`,
        textOf,
        query: () => withKnownCollations(textOf(element.child("test"))),
        assertion: element.child("result").children()[0],
        prepare() {
          const prepared = prepare(environment, file, root);
          prepared.settings.dialect.isCompatible = own.some(
            (one) => one.attr("value") === "xpath-1.0-compatibility" && one.attr("satisfied") !== "false",
          );
          return prepared;
        },
      };
    }
  }
}

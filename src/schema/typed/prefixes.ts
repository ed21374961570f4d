// Chooses the prefixes of one output. All of them are declared on its root.
import { type Check, describe, expectString, isPlainObject, wrongArgument } from "../../arguments.js";
import { indexOfForbidden, isQualifiedName, XML_NAMESPACE } from "../../convert/characters.js";
import { INSTANCE_NAMESPACE, type Name, SCHEMA_NAMESPACE, splitName } from "./components.js";

const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";
const USUAL: [string, string][] = [
  ["xml", XML_NAMESPACE],
  ["xsi", INSTANCE_NAMESPACE],
  ["xs", SCHEMA_NAMESPACE],
];

/** Thrown at a name in no namespace, which cannot be written under a default namespace. The writer starts again. */
export const NEEDS_NO_DEFAULT = Symbol("a name is in no namespace");

const isPlainName = (name: string): boolean => !name.includes(":") && isQualifiedName(name);
const canBeDeclared = (uri: string): boolean => uri !== XMLNS_NAMESPACE && indexOfForbidden(uri) < 0;

export const checkNamespaces: Check = (value, parameter) => {
  if (!isPlainObject(value)) throw wrongArgument(parameter, "an object", value);
  return Object.entries(value).flatMap(([prefix, given]) => {
    const where = `${parameter}[${describe(prefix)}]`;
    const uri = expectString(given, where);
    if (prefix === "xml" && uri === XML_NAMESPACE) return [];
    if (prefix === "xml" || prefix === "xmlns" || (prefix !== "" && !isPlainName(prefix))) {
      throw wrongArgument(`a key of ${parameter}`, 'a prefix, or "" for the default namespace', prefix);
    }
    if ((uri === "" && prefix !== "") || uri === XML_NAMESPACE || !canBeDeclared(uri)) {
      throw wrongArgument(where, "a namespace that may be declared", uri);
    }
    return [[prefix, uri]];
  });
};

export class Prefixes {
  /** Namespaces by prefix. */
  readonly declared = new Map<string, string>();
  readonly #byUri = new Map([[XML_NAMESPACE, "xml"]]);
  readonly #known: [prefix: string, uri: string][];
  #default = "";
  #count = 0;

  /** `given` are the caller's, and are all declared. `preferred` are the schema's. */
  constructor(
    private readonly given: [string, string][],
    preferred: [string, string][],
    private readonly allowsDefault: boolean,
  ) {
    this.#known = [...given, ...preferred, ...USUAL];
    for (const [prefix, uri] of given) if (prefix !== "") this.#declare(prefix, uri);
  }

  /** The root's namespace is the default, unless the caller or the schema has a prefix for it. */
  chooseDefault(rootUri: string): void {
    const own = this.#known.find(([, uri]) => uri === rootUri)?.[0] ? "" : rootUri;
    this.#default = this.allowsDefault ? (this.given.find(([prefix]) => prefix === "")?.[1] ?? own) : "";
    if (this.#default !== "") this.declared.set("", this.#default);
  }

  /** For an element or a QName. */
  elementName({ uri, local }: Name): string {
    if (uri === this.#default) return local;
    if (uri === "") throw NEEDS_NO_DEFAULT;
    return `${this.#prefixFor(uri)}:${local}`;
  }

  attributeName({ uri, local }: Name): string {
    return uri === "" ? local : `${this.#prefixFor(uri)}:${local}`;
  }

  /** Reads "{uri}local", "local", or "prefix:local" with a prefix of the caller or the schema. */
  resolve(text: string): Name | undefined {
    let name: Name | undefined = splitName(text);
    const colon = text[0] === "{" ? -1 : text.indexOf(":");
    if (colon > 0) {
      const uri = this.#known.find(([prefix]) => prefix === text.slice(0, colon))?.[1];
      name = uri === undefined ? undefined : { uri, local: text.slice(colon + 1) };
    }
    return name && isPlainName(name.local) && canBeDeclared(name.uri) ? name : undefined;
  }

  #prefixFor(uri: string): string {
    let prefix = this.#byUri.get(uri);
    if (prefix !== undefined) return prefix;
    prefix = this.#known.find(([one, its]) => its === uri && one !== "" && !this.declared.has(one))?.[0];
    while (prefix === undefined || this.declared.has(prefix)) prefix = `ns${++this.#count}`;
    this.#declare(prefix, uri);
    return prefix;
  }

  #declare(prefix: string, uri: string): void {
    this.declared.set(prefix, uri);
    if (!this.#byUri.has(uri)) this.#byUri.set(uri, prefix);
  }
}

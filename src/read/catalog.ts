// OASIS XML Catalogs 1.1: files that say where the local copy of a DTD, a schema or a stylesheet is.
import { wrongArgument } from "../arguments.js";
import type { XmlNode } from "../dom/node.js";
import type { PathLike } from "../path/like.js";
import { runtime } from "../runtime/index.js";
import { expectFilePath } from "./input.js";
import type { Resolver } from "./options.js";
import { load } from "./parse.js";

const NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/** By element: the attribute to match, and the one that says where to go. */
const ATTRIBUTES = new Map([
  ["public", ["publicId", "uri"]],
  ["system", ["systemId", "uri"]],
  ["uri", ["name", "uri"]],
  ["rewriteSystem", ["systemIdStartString", "rewritePrefix"]],
  ["rewriteURI", ["uriStartString", "rewritePrefix"]],
  ["systemSuffix", ["systemIdSuffix", "uri"]],
  ["uriSuffix", ["uriSuffix", "uri"]],
  ["delegatePublic", ["publicIdStartString", "catalog"]],
  ["delegateSystem", ["systemIdStartString", "catalog"]],
  ["delegateURI", ["uriStartString", "catalog"]],
  ["nextCatalog", ["catalog", "catalog"]],
]);

/** For each kind of identifier, its elements: to match it whole, to rewrite its start, by its end, and to delegate. */
const KINDS = {
  system: ["system", "rewriteSystem", "systemSuffix", "delegateSystem"],
  uri: ["uri", "rewriteURI", "uriSuffix", "delegateURI"],
  public: ["public", "", "", "delegatePublic"],
};

interface Entry {
  element: string;
  key: string;
  /** An absolute URL. */
  target: string;
  prefersPublic: boolean;
}

const normalised = (id: string): string =>
  id.replace(/[^!-~]|["<>\\^`{|}]/gu, (one) => encodeURIComponent(/\p{Cs}/u.test(one) ? "?" : one));

function* entriesIn(parent: XmlNode, outerBase: string, outerPrefersPublic: boolean): Generator<Entry> {
  const baseAt = (node: XmlNode, base: string): string => new URL(node.attr("xml:base") ?? "", base).href;
  const base = baseAt(parent, outerBase);
  const prefersPublic = parent.attr("prefer") === undefined ? outerPrefersPublic : parent.attr("prefer") !== "system";
  for (const child of parent.children().filter(({ namespaceUri }) => namespaceUri === NAMESPACE)) {
    const element = child.localName;
    if (element === "group") yield* entriesIn(child, base, prefersPublic);
    const [key, target] = (ATTRIBUTES.get(element) ?? []).map((name) => child.attr(name));
    if (key === undefined || target === undefined || !URL.canParse(target, base)) continue;
    const isPublic = /public/i.test(element);
    yield {
      element,
      key: isPublic ? key.replace(/\s+/g, " ").trim() : normalised(key),
      target: new URL(target, baseAt(child, base)).href,
      prefersPublic,
    };
  }
}

function readCatalog(path: string): Entry[] {
  const doc = load(path);
  try {
    const root = doc.root();
    if (root?.namespaceUri !== NAMESPACE)
      throw wrongArgument("paths", `an XML catalog, in the namespace ${NAMESPACE}`, path);
    return [...entriesIn(root, runtime.files().urlOf(path), true)];
  } finally {
    doc.dispose();
  }
}

/** Where a catalog says that a file is. It may be anywhere inside `within`, whatever the rest of its name says. */
interface Found {
  url: string;
  within: string;
}

const localPathOf = (url: string): string | undefined => runtime.files().confined().pathsFor(url)[0];

class Catalogs {
  readonly #entries = new Map<string, Entry[]>();

  add(path: string): string {
    const url = runtime.files().urlOf(path);
    this.#entries.set(url, readCatalog(path));
    return url;
  }

  /** As the standard asks, one that another names and that is not there is passed over. */
  #entriesOf(url: string): Entry[] {
    if (!this.#entries.has(url)) {
      const path = localPathOf(url);
      this.#entries.set(url, path !== undefined && runtime.files().isFile(path) ? readCatalog(path) : []);
    }
    return this.#entries.get(url) as Entry[];
  }

  find(catalogs: string[], kind: keyof typeof KINDS, id: string, seen = new Set<string>()): Found | undefined {
    const [whole, start, end, delegate] = KINDS[kind];
    for (const url of catalogs) {
      if (seen.has(url)) continue;
      seen.add(url);
      const entries = this.#entriesOf(url).filter(
        (entry) => kind !== "public" || entry.prefersPublic || entry.element === "nextCatalog",
      );
      const matching = (element: string, matches: (key: string) => boolean): Entry[] =>
        entries
          .filter((entry) => entry.element === element && matches(entry.key))
          .sort((a, b) => b.key.length - a.key.length);
      const [exact] = matching(whole, (key) => key === id);
      const [rewrite] = exact ? [] : matching(start, (key) => id.startsWith(key));
      if (rewrite) return { url: rewrite.target + id.slice(rewrite.key.length), within: rewrite.target };
      const entry = exact ?? matching(end, (key) => id.endsWith(key))[0];
      if (entry) return { url: entry.target, within: entry.target };
      const delegates = matching(delegate, (key) => id.startsWith(key));
      const next = delegates.length > 0 ? delegates : entries.filter(({ element }) => element === "nextCatalog");
      const found = this.find(
        next.map(({ target }) => target),
        kind,
        id,
        seen,
      );
      if (found || delegates.length > 0) return found;
    }
    return undefined;
  }
}

const folderOf = (url: string): string => url.slice(0, url.lastIndexOf("/") + 1);

/** `..` in what a document asked for does not lead out of the folder that the catalog named. */
function readFound({ url, within }: Found): Uint8Array | undefined {
  const path = localPathOf(url);
  const folder = localPathOf(folderOf(within));
  if (path === undefined || folder === undefined || !runtime.files().confined().isInside(folder, path))
    return undefined;
  return runtime.files().isFile(path) ? runtime.files().readWholeSync(path) : undefined;
}

/**
 * A `resolve` function that gives the local files which OASIS XML catalogs name. It never uses the network.
 * @example load("book.xml", { resolve: catalog("catalog.xml") })
 */
export function catalog(paths: PathLike | readonly PathLike[]): Resolver {
  const catalogs = new Catalogs();
  const list: unknown[] = Array.isArray(paths) ? Array.from(paths) : [paths];
  const urls = list.map((path) => catalogs.add(expectFilePath(path, "paths", "save it in a file")));
  // A file that was found names its neighbours by where it was asked for, which no catalog need list.
  const folders = new Map<string, string>();
  const beside = (id: string): Found | undefined => {
    const [asked, local] = [...folders].findLast(([folder]) => id.startsWith(folder)) ?? [];
    return asked === undefined || local === undefined
      ? undefined
      : { url: local + id.slice(asked.length), within: local };
  };
  return ({ location, publicId, namespace }) => {
    const id = normalised(location);
    const found =
      catalogs.find(urls, "system", id) ??
      (publicId === undefined ? undefined : catalogs.find(urls, "public", publicId)) ??
      catalogs.find(urls, "uri", id) ??
      beside(id) ??
      (namespace === undefined ? undefined : catalogs.find(urls, "uri", normalised(namespace)));
    const bytes = found && readFound(found);
    // A document could otherwise make this grow without end.
    if (found && bytes && /^[a-z]{2,}:\/\/[^/]+\/./i.test(id) && folders.size < 256)
      folders.set(folderOf(id), folderOf(found.url));
    return bytes;
  };
}

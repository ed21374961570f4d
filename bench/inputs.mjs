// The files that the benchmark reads. They are fetched from Debian or generated, and kept under .cache.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { unpack } from "../scripts/lib/debian.mjs";
import { root } from "../scripts/lib/run.mjs";
import { catalog, feed, listing, map, wiki, worksheet } from "./shapes.mjs";
import { orders } from "./xpath3-queries.mjs";

export const folder = join(root, ".cache", "bench");

function kept(name, make) {
  const path = join(folder, name);
  mkdirSync(folder, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, make());
  return path;
}

const inPackage = (name, path) => join(unpack(name)[0], "usr/share", path);

/** Each file has records, which the jobs reach through the same roles: a field, a part, a leaf with an attribute. */
export const REAL_FILES = {
  "gl.xml": {
    path: () => inPackage("khronos-api", "khronos-api/gl.xml"),
    records: "/registry/commands/command",
    record: "command",
    field: "proto",
    part: "param",
    leaf: "enum",
    attribute: "name",
    value: "GL_TEXTURE_2D",
    word: "Texture",
    query: "//command[param/ptype='GLenum']/proto/name",
  },
  "kanjidic2.xml": {
    path: () =>
      kept("kanjidic2.xml", () => gunzipSync(readFileSync(inPackage("kanjidic-xml", "edict/kanjidic2.xml.gz")))),
    records: "/kanjidic2/character",
    record: "character",
    field: "literal",
    part: "misc",
    leaf: "meaning",
    attribute: "m_lang",
    value: "pt",
    word: "水",
    query: "//character[misc/grade='1']/literal",
  },
  "freedesktop.org.xml": {
    path: () => inPackage("shared-mime-info", "mime/packages/freedesktop.org.xml"),
    namespace: "http://www.freedesktop.org/standards/shared-mime-info",
    records: "/mime-info/mime-type",
    record: "mime-type",
    field: "comment",
    part: "magic",
    leaf: "glob",
    attribute: "pattern",
    value: "*.png",
    word: "image",
    query: "//mime-type[sub-class-of/@type='text/plain']/comment[1]",
  },
};

const shape = (make, records, field, attribute, query) => ({
  path: () => kept(`${make.name}.xml`, make),
  records,
  field,
  attribute,
  query,
});

export const FILES = {
  ...REAL_FILES,
  map: shape(map, "/osm/node", "tag", "k", "//node[tag/@k='river']/@id"),
  wiki: shape(wiki, "/mediawiki/page", "title", "id", "//page[contains(title,'river')]/id"),
  feed: shape(feed, "/rss/channel/item", "title", "id", "//item[category='river']/link"),
  worksheet: shape(worksheet, "/worksheet/sheetData/row", "c", "t", "//row[c/v='7']/@r"),
  listing: shape(listing, "/ListBucketResult/Contents", "Key", "id", "//Contents[StorageClass='GLACIER']/Key"),
};

/** Queries of different kinds, by their roles in `file`. */
export const queriesFor = ({ records, record, field, part, leaf, attribute, value, word, query }) => ({
  "by name": `//${field}`,
  "child path": `${records}/${part}`,
  "nested predicate": query,
  "attribute value": `//${leaf}[@${attribute}='${value}']`,
  count: "count(//*)",
  "string function": `//${record}[contains(${field},'${word}')]`,
  position: `//${record}/*[last()]`,
  last: `(//${leaf})[last()]`,
  union: `//${record}[${part}]/${field}[1] | //${leaf}[@${attribute}='${value}']`,
  sibling: `//${part}/preceding-sibling::*[1]`,
  ancestor: `//${leaf}[@${attribute}='${value}']/ancestor::*`,
  arithmetic: `count(//${record}[count(*) mod 2 = 1])`,
});

const ubl = resolve(root, process.env.LUXML_TEST_DATA ?? "../shared", "ubl");
const schema = join(ubl, "maindoc/UBL-Invoice-2.1.xsd");
export const hasUbl = existsSync(schema);

/** The standard's example, with its lines repeated. */
function longInvoice() {
  const example = readFileSync(join(ubl, "examples/UBL-Invoice-2.1-Example.xml"), "utf8");
  return example.replace(/<cac:InvoiceLine>.*<\/cac:InvoiceLine>/s, (lines) =>
    lines.repeat(Math.ceil(5e6 / lines.length)),
  );
}

export const OTHER_FILES = {
  orders: { path: () => kept("orders.xml", orders) },
  "5 MB invoice": { path: () => kept("invoice.xml", longInvoice), schema },
  "UBL's invoice": { path: () => schema, schema },
  "1 KB": { path: () => kept("small.xml", () => `<?xml version="1.0"?>\n${catalog(7)}`), attribute: "id" },
  "15 MB": { path: () => kept("15mb.xml", () => catalog(106_000)), records: "/catalog/book", field: "title" },
  "a million elements": { path: () => kept("nothing.xml", () => ""), count: 1e6 },
  "150 MB": { path: () => kept("150mb.xml", () => catalog(1_060_000)) },
  "empty.cjs": { path: () => kept("empty.cjs", () => "") },
  "bashref.html": { path: () => inPackage("bash-doc", "doc/bash/bashref.html") },
};

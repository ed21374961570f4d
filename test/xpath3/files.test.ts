import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { catalog, load, parse } from "luxml";
import { evaluate } from "luxml/xpath3";
import { expect, test } from "vitest";
import { folder, hasSymlinks } from "../support/files.js";
import { errorOf } from "./support.js";

function setUp() {
  const top = folder({
    "secret.xml": "<secret/>",
    "open-too/secret.xml": "<secret/>",
    "open/a b.xml": "<a> <b/></a>",
    "open/entity.xml": '<!DOCTYPE a [<!ENTITY e SYSTEM "../secret.xml">]><a>&e;</a>',
    "open/in/data.json": '{"k":[1]}',
    "open/packed.xml.gz": gzipSync("<packed/>"),
    "open/wide.txt": Buffer.from("\uFEFFé\r\nx", "utf16le"),
    "open/latin.txt": Buffer.from("é", "latin1"),
  });
  const open = join(top, "open");
  return { top, open, options: { folders: [open], baseUri: pathToFileURL(join(open, "query")).href } };
}

test("files in `folders` are read, by a relative URI, a URL or a path", () => {
  const { open, options } = setUp();
  const query = `count(doc('a%20b.xml')/a/node()), doc('a b.xml') is doc('in/../a b.xml'), name(doc('packed.xml.gz')/*),
    json-doc('in/data.json')?k?1, unparsed-text-lines('wide.txt'), unparsed-text('latin.txt', 'iso-8859-1')`;
  expect(evaluate(query, undefined, options)).toEqual([2, true, "packed", 1, "é", "x", "é"]);
  expect(
    evaluate("doc-available($p)", undefined, { folders: [open], variables: { p: join(open, "a b.xml") } }),
  ).toEqual([true]);
  expect(errorOf("unparsed-text('latin.txt')", undefined, options).standardCode).toBe("FOUT1200");
});

test("no file outside them is", () => {
  const { top, open, options } = setUp();
  const secret = join(top, "secret.xml");
  if (hasSymlinks) symlinkSync(secret, join(open, "link.xml"));
  if (hasSymlinks) symlinkSync(top, join(open, "up"), "dir");
  const uris = [
    "../secret.xml",
    "in/../../secret.xml",
    "%2e%2e/secret.xml",
    "..%2Fsecret.xml",
    "..%5Csecret.xml",
    "..\\secret.xml",
    "../open-too/secret.xml",
  ];
  for (const uri of [...uris, "link.xml", "up/secret.xml", secret, pathToFileURL(secret).href, "in"]) {
    for (const baseUri of [options.baseUri, join(open, "query")]) {
      const given = { ...options, baseUri, variables: { uri } };
      expect(evaluate("doc-available($uri), unparsed-text-available($uri)", undefined, given), uri).toEqual([
        false,
        false,
      ]);
      expect(errorOf("json-doc($uri)", undefined, given).message).toMatch(/`resolve`.*`folders`/);
    }
  }
  expect(evaluate("doc-available('entity.xml') and doc('entity.xml')//secret", undefined, options)).toEqual([false]);
  expect(errorOf("doc('a b.xml')", undefined, { baseUri: options.baseUri }).standardCode).toBe("FODC0002");
});

test("`resolve` is asked first, and once", () => {
  const asked: string[] = [];
  const resolve = ({ location }) => (asked.push(location) && location.endsWith("a.xml") ? "<given/>" : undefined);
  const options = { resolve, baseUri: "https://example.com/x/" };
  expect(
    evaluate("(1 to 2) ! name(doc('a.xml')/*), document-uri(doc('a.xml')), doc-available('b')", undefined, options),
  ).toEqual([...["given", "given", "https://example.com/x/a.xml", false]]);
  expect(asked).toEqual(["https://example.com/x/a.xml", "https://example.com/x/b"]);
});

test("a document that was loaded has its file's URL", () => {
  const file = join(setUp().open, "a b.xml");
  expect(evaluate("document-uri(), doc(document-uri()) is .", load(file))).toEqual([pathToFileURL(file).href, true]);
});

const catalogOf = (entries: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;

test("a catalog gives what its entries name, and nothing else", () => {
  const top = folder({
    "catalog.xml": catalogOf(`<system systemId="http://example.com/s.dtd" uri="local/s"/>
      <group xml:base="local/"><uri name="urn:u" uri="u"/><uriSuffix uriSuffix="/end.xsl" uri="u"/></group>
      <rewriteURI uriStartString="http://example.com/r/" rewritePrefix="local/"/>
      <rewriteURI uriStartString="http://example.com/r/deep/" rewritePrefix="local/in/"/>
      <delegatePublic publicIdStartString="-//D//" catalog="delegate.xml"/>
      <nextCatalog catalog="missing.xml"/><nextCatalog catalog="catalog.xml"/><nextCatalog catalog="next.xml"/>`),
    "delegate.xml": catalogOf('<public publicId="-//D//Book//EN" uri="dtd/book.dtd"/>'),
    "next.xml": catalogOf('<public publicId="-//N//EN" uri="local/s"/><public publicId="-//D//Other" uri="local/s"/>'),
    "dtd/book.dtd": '<!ENTITY % more SYSTEM "more.ent">%more;',
    "dtd/more.ent": '<!ENTITY e "found">',
    "local/s": "s",
    "local/u": "u",
    "local/in/u": "deep",
    secret: "secret",
  });
  const resolve = catalog(join(top, "catalog.xml"));
  const read = (location: string, publicId?: string) => resolve({ location, publicId })?.toString();
  const found = [
    "http://example.com/s.dtd",
    "urn:u",
    "x/end.xsl",
    "http://example.com/r/u",
    "http://example.com/r/deep/u",
  ];
  expect([...found.map((location) => read(location)), read("x", "-//N//EN")]).toEqual([
    "s",
    "u",
    "u",
    "u",
    "deep",
    "s",
  ]);
  for (const location of [
    "http://example.com/r/../secret",
    "http://example.com/r/%2e%2e/secret",
    "http://example.com/../secret",
    join(top, "secret"),
  ]) {
    expect(read(location), location).toBeUndefined();
  }
  expect(read("x", "-//D//Other")).toBeUndefined();
  const book = '<!DOCTYPE b PUBLIC "-//D//Book//EN" "http://example.org/4/book.dtd"><b>&e;</b>';
  expect(parse(book, { resolve }).root().text()).toBe("found");
  expect(() => catalog(join(top, "none.xml"))).toThrow("none.xml");
});

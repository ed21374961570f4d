// Every public call, with every kind of wrong value: each must return or throw one of our errors, and never crash.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as xml from "luxml";
import * as fs from "luxml/fs";
import * as html from "luxml/html";
import * as path from "luxml/path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const SOURCE = `<?xml version="1.0"?><!DOCTYPE r [<!ENTITY e "<i/>"><!ATTLIST a d CDATA "1">]>
<r xmlns:p="u">\n <a k="v">t&e;<![CDATA[c]]></a>\n <!--c--><?p q?>\n <p:b/>\n</r>`;

// Wrong strings end up as file names.
const home = process.cwd();
const folder = mkdtempSync(join(tmpdir(), "luxml-misuse-"));
beforeAll(() => process.chdir(folder));
afterAll(() => {
  process.chdir(home);
  rmSync(folder, { recursive: true });
});

const after = (value, change) => {
  change(value);
  return value;
};

/** Ways to get a node out of a document. */
const NODES = {
  element: (doc) => doc.root().child("a"),
  text: (doc) => doc.root().child("a").nodes()[0],
  instruction: (doc) => doc.xpathOne("//processing-instruction()"),
  declaration: (doc) => doc.node().nodes()[0],
  doctype: (doc) => doc.node().nodes()[1],
  document: (doc) => doc.node(),
  removed: (doc) => after(doc.root().child("a"), (node) => node.remove()),
  disposed: (doc) => after(doc.root(), () => doc.dispose()),
};

const withGetter = (key, get) => Object.defineProperty({}, key, { get, enumerable: true });

/** Makers of arguments. Those that take the document edit or dispose it in the middle of the call. */
const VALUES = [
  ...[undefined, null, true, -1, Number.NaN, 2 ** 53, 1n, Symbol("s")].map((value) => () => value),
  ...["", "a", "//*", "<a/>", "\0", "\uD800", "x".repeat(5000)].map((value) => () => value),
  () => ({}),
  () => [],
  () => [[]],
  () => new Uint8Array([0x3c, 0xff]),
  () => after(new Uint8Array(8), (bytes) => structuredClone(bytes, { transfer: [bytes.buffer] })),
  () => after(["a"], (tree) => tree.push(tree)),
  () => Object.create(xml.XmlNode.prototype),
  () => xml.parse("<o/>").root(),
  () => NODES.disposed(xml.parse("<o/>")),
  (doc) => doc,
  (_, root) => root,
  (doc) => () => doc.dispose(),
  (_, root) => () => root.remove(),
  (doc) => withGetter("k", () => after("v", () => doc.dispose())),
  (doc) => ["e", withGetter("k", () => after("v", () => doc.dispose()))],
  (doc) => ({ sortAttributes: () => after(0, () => doc.dispose()) }),
  (_, root) => ({ sortAttributes: () => after(0, () => root.setAttr("new", "1")) }),
  (doc, root) => ({ variables: withGetter("v", () => after(root, () => doc.dispose())) }),
  (doc) => ({ entities: () => after("v", () => doc.dispose()) }),
];

function isOurs(error) {
  // An error that names N-API means that a wrong value got as far as the addon.
  const isKnown = error instanceof xml.XmlError || error instanceof TypeError || /^E[A-Z]+$/.test(error?.code);
  return isKnown && !/N-API|Cannot read properties|is not a function|is not iterable/.test(error.message);
}

/** Undefined if the call behaved. */
async function faultOf(call) {
  try {
    const result = await call();
    if (typeof result?.next !== "function") return;
    await result.next();
    await result.return?.();
  } catch (error) {
    return isOurs(error) ? undefined : String(error?.stack ?? error);
  }
}

function* argumentLists(arity) {
  if (arity === 0) return yield [];
  for (const first of VALUES) {
    yield [first];
    if (arity > 1)
      for (const fixed of ["a", "//*"])
        yield* [
          [first, () => fixed],
          [() => fixed, first],
        ];
  }
}

function* membersOf(prototype) {
  for (const [name, { value, get, set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (name === "constructor") continue;
    for (const member of [value, get, set].filter(Boolean)) yield [name, member, member === get ? 0 : 2];
  }
}

async function faultsOf(members, targetIn) {
  const faults = new Set();
  let isPreserved = false;
  for (const [name, member, arity] of members) {
    for (const makers of argumentLists(arity)) {
      isPreserved = !isPreserved;
      const doc = xml.parse(SOURCE, { preserve: isPreserved });
      const root = doc.root();
      const args = makers.map((make) => make(doc, root));
      const target = targetIn(doc);
      const fault = (await faultOf(() => member.apply(target, args))) ?? (await faultOf(() => doc.save()));
      if (fault) faults.add(`${name}: ${fault}`);
      doc.dispose();
    }
  }
  return [...faults];
}

describe("wrong arguments, and callbacks that edit or dispose", () => {
  test.each(Object.keys(NODES))("on a node: %s", async (kind) => {
    expect(await faultsOf(membersOf(xml.XmlNode.prototype), NODES[kind])).toEqual([]);
  });

  test.each([false, true])("on a document, disposed: %s", async (isDisposed) => {
    const targetIn = (doc) => after(doc, () => isDisposed && doc.dispose());
    expect(await faultsOf(membersOf(xml.XmlDocument.prototype), targetIn)).toEqual([]);
  });

  test.each(Object.entries({ xml, html, path }))("on the functions of %s", async (_, module) => {
    const functions = Object.entries(module.default).filter(
      ([name, value]) => /^[a-z]/.test(name) && value instanceof Function,
    );
    const members = functions.map(([name, call]) => [name, call, 2]);
    expect(await faultsOf(members, () => undefined)).toEqual([]);
  });

  test("on a file, open and closed", async () => {
    const file = fs.openSync("file", "w+");
    for (const isClosed of [false, true]) {
      if (isClosed) await file.close();
      const members = [...membersOf(Object.getPrototypeOf(file))].filter(([name]) => !name.startsWith("close"));
      expect(await faultsOf(members, () => file)).toEqual([]);
    }
  });
});

test("a foreign this is a TypeError", async () => {
  const doc = xml.parse(SOURCE);
  for (const [type, other] of [
    [xml.XmlNode, doc],
    [xml.XmlDocument, doc.root()],
  ]) {
    for (const [name, member] of membersOf(type.prototype)) {
      for (const foreign of [undefined, 1, {}, other, Object.create(type.prototype)]) {
        await expect(async () => member.call(foreign, "a", "b"), name).rejects.toThrow(TypeError);
      }
    }
  }
  expect(() => new xml.XmlNode()).toThrow(TypeError);
  expect(() => new xml.XmlDocument()).toThrow(TypeError);
});

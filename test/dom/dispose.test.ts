import { join } from "node:path";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, collectGarbage, failureOf, raw, rootOf, temporaryFolder } from "../support/editing.js";

/** Arguments that would be fine before the dispose. */
function argumentsFor(member: string): unknown[] {
  if (/^(equals|append|prepend|before|after|replaceWith)$/.test(member)) return [rootOf("<o/>")];
  if (/^(setAttrs|toString|toObject|save|saveBuffer)$/.test(member)) return [{}];
  if (member.startsWith("saveFile")) return [join(temporaryFolder(), "never.xml")];
  if (member === "walk") return [() => {}];
  return /^(setAttr|xpathSet|attrNS|childNS)$/.test(member) ? ["a", "a"] : ["a"];
}

test("every member throws after dispose", async () => {
  const doc = xml.parse("<r><a/><b/></r>");
  const [kept, removed] = at(doc, "/r").children();
  removed.remove();
  doc.dispose();
  for (const target of [doc, kept, removed] as unknown as Record<string, (...values: unknown[]) => unknown>[]) {
    for (const member of Object.getOwnPropertyNames(Object.getPrototypeOf(target))) {
      if (member === "constructor" || member === "dispose") continue;
      const use = async () => target[member](...argumentsFor(member));
      await expect(use(), member).rejects.toMatchObject({ code: "ERR_XML_DISPOSED" });
    }
  }
  expect(failureOf(() => Object.assign(doc, { doctype: undefined }))).toBe("ERR_XML_DISPOSED");
  expect(failureOf(() => Object.assign(doc, { declaration: undefined }))).toBe("ERR_XML_DISPOSED");
});

test("a disposed node is no argument, and never stands for a newer document", async () => {
  const stale = at(rootOf("<old><a/></old>"), "a");
  stale.clone();
  stale.document().dispose();
  const root = rootOf("<new><a/></new>");
  await collectGarbage();
  for (const use of [() => root.append(stale), () => root.equals(stale), () => root.removeChild(stale)]) {
    expect(failureOf(use)).toBe("ERR_XML_DISPOSED");
  }
  expect(raw(root.document())).toBe("<new><a/></new>");
});

test("dispose can be repeated, and leaves a clone alone", () => {
  const doc = xml.parse("<r>1</r>", { preserve: true });
  const clone = doc.clone();
  doc[Symbol.dispose]();
  const newer = xml.parse("<n/>");
  doc.dispose();
  expect([failureOf(() => doc.root()), clone.save(), raw(newer)]).toEqual(["ERR_XML_DISPOSED", "<r>1</r>", "<n/>"]);
});

test("dispose is safe inside a callback or a getter", () => {
  const uses: ((root: xml.XmlNode, dispose: () => number) => unknown)[] = [
    (root, dispose) => root.walk(() => void dispose()),
    (root, dispose) => root.toString({ sortAttributes: dispose }),
    (root, dispose) => root.document().saveBuffer({ sortAttributes: dispose }),
    (root, dispose) => root.setAttrs(Object.defineProperty({}, "k", { get: dispose, enumerable: true })),
    (root, dispose) => root.append(["n", Object.defineProperty({}, "k", { get: dispose, enumerable: true })]),
  ];
  for (const use of uses) {
    const doc = xml.parse('<r a="1" b="2"><c/></r>');
    const dispose = (): number => {
      doc.dispose();
      return 0;
    };
    expect(failureOf(() => use(at(doc, "/r"), dispose))).toBe("ERR_XML_DISPOSED");
  }
});

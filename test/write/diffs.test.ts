import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, type Edit, editedInPlace } from "../support/editing.js";

const lines = (...each: string[]) => each.join("\n");
const PLIST = "<plist>\n<dict>\n\t<true/>\n</dict>\n</plist>";
const TALL = lines("<r>", "  <a", '      x="1"', '      y="2" />', "</r>");
const ONE = "<r>\n  <a/>\n</r>";
const GROUPS = lines("<r>", "  <a/>", "", "  <b/>", "", "  <c/>", "</r>");

test.each<[string, string, Edit, string]>([
  [
    "a line break makes a blank line",
    "<r>\n  <a>\n    <x/>\n  </a>\n</r>",
    (r) => r.append("\n", ["b"]),
    "<r>\n  <a>\n    <x/>\n  </a>\n\n  <b/>\n</r>",
  ],
  [
    "the file's spelling and its step at that depth",
    PLIST,
    (r) => at(r, "dict").append(["false"], ["array", ["string", "s"]]),
    PLIST.replace("<true/>", "<true/>\n\t<false/>\n\t<array>\n\t\t<string>s</string>\n\t</array>"),
  ],
  ["a space before />", "<r>\n <a />\n</r>", (r) => r.append(["n"]), "<r>\n <a />\n <n />\n</r>"],
  [
    "the file's quotes",
    "<r>\n <a k='1'/>\n</r>",
    (r) => r.append(["n", { k: "2" }]),
    "<r>\n <a k='1'/>\n <n k='2'/>\n</r>",
  ],
  [
    "a comment stays on its line",
    "<r>\n <a/> <!-- about a -->\n</r>",
    (r) => at(r, "a").after(["n"]),
    "<r>\n <a/> <!-- about a -->\n <n/>\n</r>",
  ],
  [
    "a subtree that moves deeper",
    lines(
      "<r>",
      "  <a",
      '     k="1">',
      "    <!--c-->",
      "    <x>",
      "      <y/>",
      "    </x>",
      "  </a>",
      "  <b/>",
      "</r>",
    ),
    (r) => at(r, "b").append(at(r, "a")),
    lines(
      "<r>",
      "  <b>",
      "    <a",
      '       k="1">',
      "      <!--c-->",
      "      <x>",
      "        <y/>",
      "      </x>",
      "    </a>",
      "  </b>",
      "</r>",
    ),
  ],
  [
    "text in a subtree that moves is not indented",
    lines("<r>", " <a>", "  <t>one", "two</t>", " </a>", " <b/>", "</r>"),
    (r) => at(r, "b").append(at(r, "a")),
    lines("<r>", " <b>", "  <a>", "   <t>one", "two</t>", "  </a>", " </b>", "</r>"),
  ],
  ["a clone", TALL, (r) => r.append(at(r, "a").clone()), TALL.replace(/\n {2}<a[^>]*>/, "$&$&")],
  [
    "a fragment",
    "<r>\n  <a />\n</r>",
    (r) => r.append(xml.fragment('<n\n    x="1"\n    y="2" />')),
    lines("<r>", "  <a />", "  <n", '      x="1"', '      y="2" />', "</r>"),
  ],
  [
    "a new element like its siblings",
    TALL,
    (r) => r.append(["a", { x: "1", y: "2" }]),
    TALL.replace(/\n {2}<a[^>]*>/, "$&$&"),
  ],
  ["a new attribute like the others", TALL, (r) => at(r, "a").setAttr("z", 3), TALL.replace('"2"', '"2"\n      z="3"')],
  ["one blank line is left of two", GROUPS, (r) => r.removeChild("b"), lines("<r>", "  <a/>", "", "  <c/>", "</r>")],
  ["no blank line is left at the end", GROUPS, (r) => r.removeChild("c"), lines("<r>", "  <a/>", "", "  <b/>", "</r>")],
  ["before joins the group below", GROUPS, (r) => at(r, "b").before(["n"]), GROUPS.replace("<b/>", "<n/>\n  <b/>")],
  ["after joins the group above", GROUPS, (r) => at(r, "b").after(["n"]), GROUPS.replace("<b/>", "<b/>\n  <n/>")],
  [
    "wrapping",
    "<r>\n  <a/>\n</r>",
    (r) => at(r, "a").replaceWith(["w", at(r, "a")]),
    "<r>\n  <w>\n    <a/>\n  </w>\n</r>",
  ],
  ["an append", "<d>\n  <a/>\n</d>", (d) => d.append(["n"]), "<d>\n  <a/>\n  <n/>\n</d>"],
  ["a removal", "<d>\n  <a/>\n</d>", (d) => d.removeChild("a"), "<d>\n</d>"],
  [
    "CRLF",
    "<d>\r\n  <a/>\r\n</d>",
    (d) => d.append("\n", ["n", ["m"]]),
    "<d>\r\n  <a/>\r\n\r\n  <n>\r\n    <m/>\r\n  </n>\r\n</d>",
  ],
  [
    "CRLF as a blank line",
    "<d>\r\n  <a/>\r\n</d>",
    (d) => d.append("\r\n", ["n"]),
    "<d>\r\n  <a/>\r\n\r\n  <n/>\r\n</d>",
  ],
  [
    "after, then append",
    ONE,
    (r) => at(r, "a").after(["b"]).parent().append(["c"]),
    "<r>\n  <a/>\n  <b/>\n  <c/>\n</r>",
  ],
  [
    "two in the place of one",
    "<r>\n  <a/> <!--A-->\n</r>",
    (r) => at(r, "a").replaceWith(["b"], ["c"]),
    "<r>\n  <b/>\n  <c/> <!--A-->\n</r>",
  ],
  [
    "a comment beside the start tag",
    "<r> <!--R-->\n  <a/>\n</r>",
    (r) => r.prepend(["c"]),
    "<r> <!--R-->\n  <c/>\n  <a/>\n</r>",
  ],
  ["a comment at the end of a line", ONE, (r) => at(r, "a").after(" ", xml.comment("t")), "<r>\n  <a/> <!--t-->\n</r>"],
  [
    "a space between two elements",
    ONE,
    (r) => r.append(["p", ["b", "x"], " ", ["i", "y"]]),
    "<r>\n  <a/>\n  <p><b>x</b> <i>y</i></p>\n</r>",
  ],
  [
    "unwrapping",
    "<r>\n  <p>\n    <a/>\n    <b/>\n  </p>\n</r>",
    (r) => at(r, "p").replaceWith(at(r, "p").nodes()),
    "<r>\n  <a/>\n  <b/>\n</r>",
  ],
  [
    "wrapping on a shared line",
    "<r>\n  <a/><b/>\n</r>",
    (r) => at(r, "a").replaceWith(["w", at(r, "a")]),
    "<r>\n  <w><a/></w><b/>\n</r>",
  ],
  [
    "wrapping inline siblings",
    "<r>\n  <w>a</w>\n  <w>b</w>\n  <p>see <w>x</w></p>\n</r>",
    (r) => at(r, "w").replaceWith(["n", r.children("w")]),
    "<r>\n  <n>\n    <w>a</w>\n    <w>b</w>\n  </n>\n  <p>see <w>x</w></p>\n</r>",
  ],
  [
    "an append, then a removal",
    "<d>\n\t<k/><t/>\n</d>",
    (d) => d.append(["n"]).removeChild("t"),
    "<d>\n\t<k/>\n\t<n/>\n</d>",
  ],
  [
    "the first of aligned attributes",
    '<b n="a"\n   w="1"\n   h="2"/>',
    (b) => b.removeAttr("n"),
    '<b w="1"\n   h="2"/>',
  ],
  [
    "a fragment with a blank line",
    ONE,
    (r) => r.append(xml.fragment("<b>\n\t<c/>\n\n\t<d/>\n</b>")),
    "<r>\n  <a/>\n  <b>\n    <c/>\n\n    <d/>\n  </b>\n</r>",
  ],
  ...["content", "all"].map((whitespace) => [
    `a copy from a document with whitespace: ${whitespace}`,
    ONE,
    (r) => r.append(xml.parse("<b>\n\t<c/>\n\n\t<d/> <!--t-->\n</b>", { preserve: true, whitespace }).root()),
    "<r>\n  <a/>\n  <b>\n    <c/>\n\n    <d/> <!--t-->\n  </b>\n</r>",
  ]),
  [
    "a blank line before every sibling",
    '<r>\n\n  <a\n    k="1"/>\n\n  <a\n    k="2"/>\n</r>',
    (r) => r.append(["n"]),
    '<r>\n\n  <a\n    k="1"/>\n\n  <a\n    k="2"/>\n\n  <n/>\n</r>',
  ],
])("as a person would type it: %s", (_, source, edit, expected) => {
  expect(editedInPlace(source, edit)).toBe(expected);
  expect(editedInPlace(source, edit, { whitespace: "all" })).toBe(expected);
});

test("a node's own source text has its edits and its declarations", () => {
  const doc = xml.parse(`<r xmlns:p="u">\n  <p:a  k='&#65;' >\n    <b></b>\n  </p:a>\n</r>`, { preserve: true });
  at(doc, "//b").setText("1");
  const text = at(doc, "/r/*").toString({ preserve: true });
  expect(text.replace(/ +xmlns:p=["']u["']/, "")).toBe("<p:a  k='&#65;' >\n    <b>1</b>\n  </p:a>");
  expect(xml.parse(text, { strict: true }).root().namespaceUri).toBe("u");
});

test("indentOnly changes the start of lines, and no other byte", () => {
  const tidy = lines(
    "<?xml version='1.0'?>",
    "<r  k='&#65;'>",
    "  <!--c-->",
    "  <a/> <a></a>",
    "",
    "  <b",
    '     x="1">',
    "    <t>one",
    " two</t>",
    "  </b>",
    "</r>",
    "",
  );
  const save = (source: string, indent?: number) =>
    xml.parse(source, { preserve: true }).save({ indentOnly: true, indent });
  expect([save(tidy), save(tidy, 2)]).toEqual([tidy, tidy]);
  expect(save(tidy.replace("  <!--", "<!--").replace("    <t>", "\t<t>").replace("  </b>", "       </b>"), 2)).toBe(
    tidy,
  );
  expect(save("<r>\n  <a>\n    <b/>\n  </a>\n</r>", 4)).toBe("<r>\n    <a>\n        <b/>\n    </a>\n</r>");
});

test("without an indent, indentOnly goes by most of the file", () => {
  const save = (source: string) => xml.parse(source, { preserve: true }).save({ indentOnly: true });
  expect(save("<p>\n\t<a/>\n\t<b>\n\t\t\t<c/>\n\t</b>\n</p>")).toBe("<p>\n\t<a/>\n\t<b>\n\t\t<c/>\n\t</b>\n</p>");
  expect(save(PLIST)).toBe(PLIST);
});

test.each(["<e>\n  <!--c-->\n</e>", "<e>\n  <a/>\n</e>"])("a text that is set in %j reads back the same", (source) => {
  expect(at(xml.parse(editedInPlace(source, (e) => e.setText("n"))), "/e").text()).toBe("n");
});

test("what needs the source says so", () => {
  for (const options of [{ indentOnly: true }, { preserve: true }]) {
    expect(() => xml.parse("<a/>").save(options)).toThrow(/needs a document that was parsed with `preserve: true`/);
    expect(() => xml.parse("<a/>", { preserve: true }).save({ ...options, raw: true })).toThrow(/options\.raw/);
  }
});

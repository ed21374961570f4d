import * as xml from "luxml";
import { expect, test } from "vitest";
import { at, type Edit, editedInPlace, rootOf } from "../support/editing.js";

const LIST = "<r>\n  <a>1</a>\n  <b/>\n</r>\n";
const DTD = `<!DOCTYPE r [<!ENTITY t "T"><!ENTITY m "<i>1</i><i>2</i>"><!ENTITY none ""><!ATTLIST a d CDATA "v" n NMTOKENS #IMPLIED>]>\n`;

test.each([
  `<?xml  version = '1.0' ?>\r\n<!DOCTYPE r  SYSTEM 'r.dtd' >\r\n<r  a = 'x&#x41;"'\r\n\tb="&apos;" ><e></e ><f  />\r</r\n>\n\n`,
  `${DTD}<r k="&t;">&m; &t;&none;<a n=" x  y "/>&unknown;</r>`,
  '\uFEFF <r a="1" a="2" b="<">a & b ]]> <![CDATA[]]><?p   x ?></r><second/>',
  "<r/>\0\0",
])("%j is saved as it was, and reads as without preserve", (source) => {
  const doc = xml.parse(source, { preserve: true });
  expect([doc.save(), doc.clone().save(), doc.saveBuffer().toString()]).toEqual([source, source, source]);
  expect(doc.node().equals(xml.parse(source).node())).toBe(true);
});

test.each([
  "<!DOCTYPE a [<!ENTITY e 'x<?xml version=\"1.0\"?>'>]>&e;<a/>",
  "<!DOCTYPE a [<!ENTITY e 'x</b>y'>]><b>&e;z",
  "<?xml version='1.0'?>\ntext<a> <b c=d>e</f >g",
])("the tag soup %j is saved as it was", (source) => {
  expect(xml.parse(source, { preserve: true, recover: true }).save()).toBe(source);
});

test.each<[string, string, Edit, string]>([
  ["a value", "<r  a = '1'  b='&#50;' />", (r) => r.setAttr("a", `'"`), `<r  a = '&apos;"'  b='&#50;' />`],
  ["the same value", "<r a='&#49;'>&#50;</r>", (r) => r.setAttrs({ a: 1 }).setText(2), "<r a='&#49;'>&#50;</r>"],
  ["a new attribute", "<r\n  a='1'/>", (r) => r.setAttr("b", 2), "<r\n  a='1'\n  b='2'/>"],
  ["a removed attribute", "<r a='1'  b='2' >x</r>", (r) => r.removeAttr("a"), "<r  b='2' >x</r>"],
  ["a name", "<r a='1' >&#65;</r >", (r) => r.setName("n"), "<n a='1' >&#65;</n >"],
  [
    "a node that shares a line",
    "<r>\n  <a/> <b/>\n  <c/>\n</r>",
    (r) => at(r, "b").remove(),
    "<r>\n  <a/> \n  <c/>\n</r>",
  ],
  ["a text", LIST, (r) => at(r, "a").setText("<"), LIST.replace("1", "&lt;")],
  ["text in an empty tag", LIST, (r) => at(r, "b").setText(2), LIST.replace("<b/>", "<b>2</b>")],
  ["a last child", LIST, (r) => r.appendChild("n"), LIST.replace("<b/>", "<b/>\n  <n/>")],
  ["a first child", LIST, (r) => r.prependChild("n"), LIST.replace("<a>", "<n/>\n  <a>")],
  [
    "a subtree",
    LIST,
    (r) => at(r, "b").append(["n", ["m"]]),
    LIST.replace("<b/>", "<b>\n    <n>\n      <m/>\n    </n>\n  </b>"),
  ],
  ["a removal", LIST, (r) => r.removeChild("a"), "<r>\n  <b/>\n</r>\n"],
  ["a removal beside a comment", "<r>\n <a/> <!--c-->\n</r>", (r) => r.removeChild("a"), "<r>\n <!--c-->\n</r>"],
  ["a replacement", LIST, (r) => at(r, "a").replaceWith(["n"]), LIST.replace("<a>1</a>", "<n/>")],
  ["a move", LIST, (r) => r.append(at(r, "a")), "<r>\n  <b/>\n  <a>1</a>\n</r>\n"],
  ["mixed content", "<p>a\n <b/>\n c</p>", (r) => at(r, "b").replaceWith(["i"], ["u"]), "<p>a\n <i/><u/>\n c</p>"],
  [
    "kept space",
    '<r xml:space="preserve">\n <a/>\n</r>',
    (r) => r.removeChild("a"),
    '<r xml:space="preserve">\n \n</r>',
  ],
  ["an element that becomes mixed", LIST, (r) => r.append("t"), LIST.replace("<b/>", "<b/>t")],
  ["a top-level comment", LIST, (r) => r.before(xml.comment("c")), `<!--c-->\n${LIST}`],
  ["a doctype", LIST, (_, doc) => Object.assign(doc, { doctype: { name: "r" } }), `<!DOCTYPE r>\n${LIST}`],
])("%s changes only its own bytes", (_, source, edit, expected) => {
  expect(editedInPlace(source, edit)).toBe(expected);
  expect(editedInPlace(source.replaceAll("\n", "\r\n"), edit)).toBe(
    source.includes("\n") ? expected.replaceAll("\n", "\r\n") : expected,
  );
});

test("comments that were not read stay in the file", () => {
  const saved = editedInPlace("<r>\n <!--c-->\n <a/>\n</r>", (r) => r.removeChild("a"), { comments: false });
  expect(saved).toBe("<r>\n <!--c-->\n</r>");
});

test("an entity is written out only where an edit touches what it made", () => {
  const source = `${DTD}<r k="&t;"><p>&m;</p><q>&m;</q></r>`;
  expect(editedInPlace(source, (r) => at(r, "p/i").setText(0))).toBe(source.replace("<p>&m;", "<p><i>0</i><i>2</i>"));
  expect(editedInPlace(source, (r) => r.setAttr("z", 1))).toBe(source.replace('"&t;"', '"&t;" z="1"'));
});

test("a default is written only once it is set", () => {
  const source = `${DTD}<r><a/></r>`;
  expect(editedInPlace(source, (r) => at(r, "a").setAttr("k", 1))).toBe(`${DTD}<r><a k="1"/></r>`);
  expect(editedInPlace(source, (r) => at(r, "a").setAttr("d", "w"))).toBe(`${DTD}<r><a d="w"/></r>`);
});

test("a node that is removed and put back keeps its bytes", () => {
  const source = `${DTD}<r><a k='&t;'>&t;</a></r>`;
  const putBack: Edit = (root) => {
    const node = at(root, "a");
    node.remove();
    root.append(node);
  };
  expect(editedInPlace(source, putBack)).toBe(source);
});

test("a node that was away while the doctype went owes nothing to it", () => {
  const saved = editedInPlace(`${DTD}<r><away/><a n=' x'>&t;</a></r>`, (root, doc) => {
    const [away, a] = root.children();
    away.remove();
    away.append(a, ["a"]);
    doc.doctype = undefined;
    root.append(away);
  });
  expect(saved).toBe(`<r><away><a n='x' d='v'>T</a><a d='v'/></away></r>`);
});

test("a new default for xml:space does not turn layout into text", () => {
  const doctype = { name: "r", subset: '<!ATTLIST r xml:space CDATA "preserve">' };
  expect(rootOf(editedInPlace(LIST, (_, doc) => Object.assign(doc, { doctype }))).textContent()).toBe("1");
});

test("a reference that splits CDATA does not turn layout into text", () => {
  const source = "<d>\n  <![CDATA[é]]>\n</d>";
  expect(rootOf(editedInPlace(source, (root) => root.setText("a\rb"))).text()).toBe("a\rb");
  expect(
    xml
      .parse(xml.parse(source, { preserve: true }).saveBuffer({ encoding: "ascii" }))
      .root()
      ?.text(),
  ).toBe("é");
});

test("newline, declaration and doctype change only what they name", () => {
  const body = "<r  k='&t;'>&none;<a/>\n</r>";
  const source = `<?xml version='1.0'?>\n${DTD}${body}`;
  const doc = xml.parse(source, { preserve: true });
  expect(doc.save({ newline: "\r\n" })).toBe(source.replaceAll("\n", "\r\n"));
  expect(doc.save({ declaration: false })).toBe(DTD + body);
  expect(doc.save({ doctype: false })).toBe(`<?xml version='1.0'?>\n<r  k='T'><a d='v'/>\n</r>`);
  expect(doc.save()).toBe(source);
  expect(xml.parse(LIST, { preserve: true }).save({ declaration: true })).toBe(`<?xml version="1.0"?>\n${LIST}`);
});

test("any other option or flag reformats", () => {
  const doc = xml.parse(LIST, { preserve: true });
  expect(doc.save({ indent: "\t" })).toBe(xml.parse(LIST).save());
  expect(doc.save(undefined, "raw")).toBe(xml.parse(LIST).save(undefined, "raw"));
});

import * as xml from "luxml";
import * as html from "luxml/html";
import { describe, expect, test } from "vitest";

function saved(edit: (root: xml.XmlNode) => unknown): string {
  const doc = xml.build(["log"]);
  edit(doc.root() as xml.XmlNode);
  return doc.save({ raw: true, declaration: false });
}

describe("Document", () => {
  test("root and parent", () => {
    const doc = xml.parse("<log><line/></log>");
    expect([doc.root()?.name, doc.node().parent()]).toEqual(["log", undefined]);
  });

  test.each([
    ["add_entity", "<!DOCTYPE log []>"],
    ["add_dtd_entity", '<!DOCTYPE log SYSTEM "log.dtd">'],
  ])("%s: an entity of the program's reaches the text handler", (_, doctype) => {
    let seen = "";
    const text = (event: { text: string }): void => {
      seen += event.text;
    };
    xml.scan(`${doctype}<log>&ship;</log>`, { text }, { entities: { ship: "Halcyon" } });
    expect(seen).toBe("Halcyon");
  });

  test("create_cdata_section", () => {
    expect(saved((root) => root.append(xml.cdata("wind < 5")))).toBe("<log><![CDATA[wind < 5]]></log>");
  });

  test("create_comment", () => {
    expect(saved((root) => root.append(xml.comment("calm")))).toBe("<log><!--calm--></log>");
  });

  test("create_document_fragment", () => {
    const fragment: xml.Tree = ["#fragment", xml.comment("noon"), ["line"]];
    expect(saved((root) => root.append(fragment))).toBe("<log><!--noon--><line/></log>");
  });

  test.each([
    [{ publicId: "-//Port//Log//EN", systemId: "log.dtd" }, 'PUBLIC "-//Port//Log//EN" "log.dtd"'],
    [{ systemId: "log.dtd" }, 'SYSTEM "log.dtd"'],
  ])("create_document_type with %j", (identifiers, text) => {
    const doc = xml.document();
    doc.declaration = { version: "1.0", encoding: "UTF-8" };
    doc.doctype = { name: "log", ...identifiers };
    expect(doc.save()).toBe(`<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE log ${text}>\n`);
  });

  test("create_namespace, with a prefix and as the default", () => {
    expect(saved((root) => root.setNamespace("urn:sea", "s"))).toBe('<s:log xmlns:s="urn:sea"/>');
    expect(saved((root) => root.setNamespace("urn:sea"))).toBe('<log xmlns="urn:sea"/>');
  });

  test("create_processing_instruction", () => {
    expect(saved((root) => root.append(xml.pi("print", 'size="A5"')))).toBe('<log><?print size="A5"?></log>');
  });
});

describe("HTML", () => {
  test("parse gives a document with a root, even for an empty page", () => {
    expect(html.parse("<html>\n<body>\n<h1>Tides</h1>\n</body>\n</html>").root()?.name).toBe("html");
    expect(html.parse("").root()?.name).toBe("html");
  });

  test("parse with a known encoding", () => {
    const doc = html.parse(Buffer.from("<h1>Marée</h1>", "latin1"), { encoding: "ISO-8859-15" });
    expect(doc.xpathOne("//body")?.textContent()).toBe("Marée");
  });

  test("a faulty page is read, and its errors have lines", () => {
    const doc = html.parse("<!DOCTYPE html>\n<h1>ebb & flow &tide;</h1>");
    expect(doc.xpathOne("//body")?.toHtml()).toBe("<body><h1>ebb &amp; flow &amp;tide;</h1></body>");
    expect(doc.errors).toMatchObject([{ line: 2, message: expect.stringContaining("reference") }]);
  });

  test("build from a tree, or from nothing", () => {
    expect(html.build(["html", { lang: "en" }, "Tides", ["hr", { id: "end" }]]).toHtml()).toBe(
      '<!DOCTYPE html><html lang="en">Tides<hr id="end"></html>',
    );
    expect(html.build([] as never).root()).toBeUndefined();
  });

  test.each([
    [[], "html"],
    [["page.dtd"], 'html SYSTEM "page.dtd"'],
    [["page.dtd", "-//Port//Page//EN"], 'html PUBLIC "-//Port//Page//EN" "page.dtd"'],
  ])("build with the identifiers %j", ([systemId, publicId], doctype) => {
    expect(html.build(["html"], systemId, publicId).toHtml()).toBe(`<!DOCTYPE ${doctype}><html></html>`);
  });
});

// smoke.cjs, and the same for files, in the working directory. It prints the engine's name.
import xml from "luxml";
import { openSync } from "luxml/fs";
import { createRequire } from "luxml/host";
import * as html from "luxml/html";
import { compile } from "luxml/schema";
import smoke from "./smoke.cjs";

async function main() {
  xml.build(["r", ["i", "one"]]).saveFile("smoke.xml");
  const doc = await xml.loadAsync("smoke.xml", { preserve: true });
  doc.root().append(["i", "two"]);
  await doc.saveFileAsync("smoke.xml");
  const texts = [...xml.records("smoke.xml", "i"), xml.load("smoke.xml").xpathOne("//i[2]")].map((i) => i.text());
  if (texts.join() !== "one,two,two" || openSync("smoke.xml").size() === 0) throw new Error(`Read ${texts}`);
  const schema = compile('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r" type="int"/></schema>');
  const [fault] = await schema.validateFileAsync("smoke.xml");
  if (fault.path !== "/r/i" || schema.parse("<r>1</r>").r !== 1) throw new Error("The schema was misread");
  if (createRequire()("xml").parse !== xml.parse) throw new Error("The host has another luxml");
  console.log(await smoke(xml, html));
}

main();

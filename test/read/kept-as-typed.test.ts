import * as xml from "luxml";
import * as html from "luxml/html";
import { expect, test } from "vitest";

test.each(["&#xD800;", "&#x110000;"])("%s is no character, and reads as typed without replaceInvalid", (reference) => {
  const value = xml.parseObject(`<a>${reference}</a>`);
  expect(value).toEqual({ a: reference });
  expect(xml.stringify(value)).toContain(`&amp;${reference.slice(1)}`);
  expect(xml.parseObject(`<a>${reference}</a>`, { replaceInvalid: true })).toEqual({ a: "\uFFFD" });
});

test("text that is built into a noscript reads back escaped, until it is parsed as a fragment", () => {
  const page = html.parse(html.build(["html", ["body", ["noscript", "a < b"]]]).toHtml());
  const text = page.xpathOne("//noscript").text();
  expect([text, html.parseFragment(text)]).toEqual(["a &lt; b", ["#fragment", "a < b"]]);
});

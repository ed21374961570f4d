import { XMLParser } from "fast-xml-parser";
import * as xml from "luxml";
import { expect, test } from "vitest";

const RSS = `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel>
    <title>Tides &amp; weather</title>
    <atom:link href="https://example.com/feed?a=1&amp;b=2" rel="self"/>
    <ttl>060</ttl>
    <item>
      <title>Café closes at 5 &lt; 6</title>
      <guid isPermaLink="false">0012</guid>
      <description><![CDATA[<p>High water & wind</p>]]></description>
      <category>sea</category>
      <category domain="local">town</category>
      <dc:creator/>
    </item>
    <item>
      <title>true</title>
      <enclosure url="https://example.com/a.mp3" length="1e3"></enclosure>
    </item>
  </channel>
</rss>`;

const POM = `<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 maven-4.0.0.xsd">
  <version>1.10</version>
  <!-- none yet -->
  <modules>
  </modules>
  <properties><maven.compiler.release>17</maven.compiler.release></properties>
  <dependencies>
    <dependency><groupId>junit</groupId> <artifactId>junit</artifactId></dependency>
    <dependency>
      <groupId>org.example</groupId>
      <version>\${lib.version}</version>
    </dependency>
  </dependencies>
</project>`;

const SOAP =
  '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:i="http://www.w3.org/2001/XMLSchema-instance">' +
  '<s:Header/><s:Body><PriceReply xmlns="urn:shop"><Price currency="EUR">19.90</Price><Note i:nil="true"/>' +
  "<Stock><Site>A</Site><Site>B</Site></Stock></PriceReply></s:Body></s:Envelope>";

const THEIRS = { ignoreAttributes: false, parseTagValue: false, ignoreDeclaration: true };

test.each(Object.entries({ RSS, POM, SOAP }))("options alone give its result: %s", (_, source) => {
  expect(xml.parseObject(source, { attributePrefix: "@_" })).toEqual(new XMLParser(THEIRS).parse(source));
  const isArray = (name: string) => name === "item" || name === "Price";
  expect(xml.parseObject(source, { attributePrefix: "@_", prefixes: "strip", arrays: ["item", "Price"] })).toEqual(
    new XMLParser({ ...THEIRS, removeNSPrefix: true, isArray }).parse(source),
  );
});

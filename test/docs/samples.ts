// The files that the examples of the README and of the recipes name.
import { gzipSync } from "node:zlib";

const invoice = (issued) => `<invoice>\n  <issued>${issued}</issued>\n  <line amount="12.50">Rope</line>\n</invoice>\n`;

export const SAMPLES = {
  "feed.xml": `<rss><channel><item>
    <title>Tides &amp; currents</title><category>sea</category><enclosure url="tides.mp3" length="1024"/>
  </item></channel></rss>`,
  "pom.xml": `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <dependencies>
    <dependency>
      <artifactId>junit</artifactId>
      <version>4.12</version>
    </dependency>
  </dependencies>
</project>
`,
  "dump.xml.gz": gzipSync("<mediawiki><page><title>Harbour</title><ns>0</ns></page></mediawiki>"),
  "invoice.xsd": `<schema xmlns="http://www.w3.org/2001/XMLSchema">
  <element name="invoice"><complexType><sequence>
    <element name="issued" type="date"/>
    <element name="line" maxOccurs="unbounded"><complexType><simpleContent><extension base="string">
      <attribute name="amount" type="decimal" use="required"/>
    </extension></simpleContent></complexType></element>
  </sequence></complexType></element>
</schema>`,
  "invoice.xml": invoice("2024-02-29"),
  "late.xml": invoice("2024-02-30"),
};

/** What the comments after an example's `console.log` calls say that it prints. */
export const promisedBy = (script) =>
  [...script.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => `${line}\n`).join("");

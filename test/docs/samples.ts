// The files that the examples of the README and of the recipes name.
import { gzipSync } from "node:zlib";

const invoice = (issued) => `<invoice>\n  <issued>${issued}</issued>\n  <line amount="12.50">Rope</line>\n</invoice>\n`;

export const entry = (kind) => `<Ntry><Amt Ccy="EUR">12.50</Amt><CdtDbtInd>${kind}</CdtDbtInd></Ntry>\n`;
export const STATEMENT_ENDS = ['<Document xmlns="urn:statement"><Stmt><Id>1</Id>\n', "</Stmt></Document>"];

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
    <element name="reference" type="string" minOccurs="0"/>
    <element name="line" maxOccurs="unbounded"><complexType><simpleContent><extension base="string">
      <attribute name="amount" type="decimal" use="required"/>
    </extension></simpleContent></complexType></element>
  </sequence></complexType></element>
</schema>`,
  "invoice.xml": invoice("2024-02-29"),
  "rates.wsdl": `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:r="urn:rates" targetNamespace="urn:rates">
  <types><xs:schema targetNamespace="urn:rates" elementFormDefault="qualified">
    <xs:element name="GetRate"><xs:complexType><xs:sequence>
      <xs:element name="currency" type="xs:string"/>
    </xs:sequence></xs:complexType></xs:element>
    <xs:element name="GetRateResponse"><xs:complexType><xs:sequence>
      <xs:element name="rate" type="xs:decimal"/>
    </xs:sequence></xs:complexType></xs:element>
  </xs:schema></types>
  <message name="In"><part name="body" element="r:GetRate"/></message>
  <message name="Out"><part name="body" element="r:GetRateResponse"/></message>
  <portType name="Rates"><operation name="GetRate"><input message="r:In"/><output message="r:Out"/></operation></portType>
  <binding name="Soap" type="r:Rates">
    <soap:binding style="document" transport="http://schemas.xmlsoap.org/soap/http"/>
    <operation name="GetRate">
      <soap:operation soapAction="urn:rates#GetRate"/>
      <input><soap:body use="literal"/></input><output><soap:body use="literal"/></output>
    </operation>
  </binding>
</definitions>`,
  "statement.xsd": `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:statement" targetNamespace="urn:statement"
    elementFormDefault="qualified">
  <element name="Document"><complexType><sequence><element name="Stmt"><complexType><sequence>
    <element name="Id" type="string"/>
    <element name="Ntry" type="s:ReportEntry" maxOccurs="unbounded"/>
  </sequence></complexType></element></sequence></complexType></element>
  <complexType name="ReportEntry"><sequence>
    <element name="Amt"><complexType><simpleContent><extension base="decimal">
      <attribute name="Ccy" type="string" use="required"/>
    </extension></simpleContent></complexType></element>
    <element name="CdtDbtInd"><simpleType>
      <restriction base="string"><enumeration value="CRDT"/><enumeration value="DBIT"/></restriction>
    </simpleType></element>
  </sequence></complexType>
</schema>`,
  "statement.xml.gz": gzipSync(STATEMENT_ENDS.join(["CRDT", "DBIT", "CRDT"].map(entry).join(""))),
  "late.xml": invoice("2024-02-30"),
};

/** What the comments after an example's `console.log` calls say that it prints. */
export const promisedBy = (script) =>
  [...script.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => `${line}\n`).join("");

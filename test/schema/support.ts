import { compile } from "luxml/schema";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const xsd = (body: string, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body.replace(/<(\/?)(?=[a-z])/g, "<$1xs:")}</xs:schema>`;

/** The tags of `body` need no prefix. */
export const schemaOf = (body: string, attributes?: string) => compile(xsd(body, attributes));

/** The declaration of a root `r`. */
export const root = (content: string, more = "") =>
  `<element name="r"><complexType>${content}</complexType>${more}</element>`;

export const restriction = (base: string, facets = "") =>
  `<simpleType><restriction base="xs:${base}">${facets}</restriction></simpleType>`;

export const ORDER = xsd(`<element name="order"><complexType>
  <sequence>
    <element name="date" type="xs:date"/>
    <element name="note" type="xs:string" minOccurs="0" nillable="true"/>
    <element name="line" maxOccurs="unbounded"><complexType>
      <sequence><element name="count" type="xs:int" default="1"/><element name="price" type="xs:decimal"/></sequence>
      <attribute name="sku" use="required">${restriction("token", '<pattern value="[A-Z]\\d"/>')}</attribute>
      <attribute name="gift" type="xs:boolean" default="false"/>
    </complexType></element>
    <element name="total" type="xs:decimal"/>
  </sequence>
</complexType></element>`);

export const line = (sku = "A1", count = "2") => `<line sku="${sku}"><count>${count}</count><price>1.50</price></line>`;
export const order = (lines = line(), date = "2024-02-29") =>
  `<order>\n  <date>${date}</date>\n  ${lines}\n  <total>3.00</total>\n</order>`;

// A schema with a little of everything, and a value that has it all.
import { restriction, xsd } from "./support.js";

export const PAYMENTS = xsd(
  `<element name="Batch"><complexType>
    <sequence>
      <element name="ID" type="p:ID"><annotation><documentation>Unique for the sender.
        Never */ reused.</documentation></annotation></element>
      <element name="Created" type="xs:dateTime"/>
      <element name="Note" type="xs:string" minOccurs="0" nillable="true"/>
      <element name="Payment" type="p:Payment" maxOccurs="3"/>
      <element name="Seal" type="xs:base64Binary" minOccurs="0"/>
    </sequence>
    <attribute name="version" type="xs:string" fixed="2" use="required"/>
  </complexType></element>
  <complexType name="ID"><simpleContent><extension base="xs:string"><attribute name="scheme" type="xs:string"/></extension></simpleContent></complexType>
  <complexType name="Payment"><annotation><documentation>One transfer.</documentation></annotation><sequence>
    <element name="Amount"><complexType><simpleContent><extension base="xs:decimal">
      <attribute name="currency" use="required">${restriction("string", '<enumeration value="EUR"/><enumeration value="USD"/>')}</attribute>
    </extension></simpleContent></complexType></element>
    <element name="Account"><complexType><choice>
      <element name="IBAN">${restriction("string", '<pattern value="[A-Z]{2}\\d+"/>')}</element>
      <element name="Othr" type="xs:string"/>
    </choice></complexType></element>
    <element name="Party" minOccurs="0" nillable="true"><complexType><sequence>
      <element name="Name" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>
      <sequence minOccurs="0"><element name="Town" type="xs:string"/><element name="Zip" type="xs:int"/></sequence>
    </sequence></complexType></element>
    <sequence minOccurs="0" maxOccurs="unbounded"><element name="k" type="xs:string"/><element name="v" type="xs:int" minOccurs="0"/></sequence>
    <element name="Urgent" type="xs:boolean" minOccurs="0"/>
    <element name="Rate" type="xs:double" minOccurs="0"/>
  </sequence></complexType>`,
  'targetNamespace="urn:pay" xmlns:p="urn:pay" elementFormDefault="qualified"',
);

export const batch = () => ({
  Batch: {
    "@version": "2",
    ID: { "@scheme": "own", "#text": "B1" },
    Created: "2024-02-29T12:00:00Z",
    Note: "Rent",
    Payment: [
      { Amount: { "@currency": "EUR", "#text": "1.50" }, Account: { IBAN: "DE12" }, Urgent: true, Rate: 0.5 },
      {
        Amount: { "@currency": "USD", "#text": "2" },
        Account: { Othr: "x" },
        Party: { Name: ["A", "B"], Town: "T", Zip: 1 },
        "#content": [{ k: "a" }, { v: 1 }, { k: "b" }],
      },
    ],
    Seal: "AQID",
  },
});

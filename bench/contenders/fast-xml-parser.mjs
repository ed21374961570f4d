import { XMLBuilder, XMLParser } from "fast-xml-parser";

const options = { ignoreAttributes: false, attributeNamePrefix: "@" };
const parser = new XMLParser({ ...options, parseTagValue: false, ignorePiTags: true, ignoreDeclaration: true });
const builder = new XMLBuilder({ ...options, suppressBooleanAttributes: false });

export default {
  toObject: (input) => parser.parse(input.bytes),
  parseObject: (text) => parser.parse(text),
  stringify: (object) => builder.build(object),
};

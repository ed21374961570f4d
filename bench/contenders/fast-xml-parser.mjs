import { XMLParser } from "fast-xml-parser";
import { elementsIn } from "../answers.mjs";

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: "@",
  parseTagValue: false,
  ignorePiTags: true,
  ignoreDeclaration: true,
});
const parse = (input) => parser.parse(input.bytes);

export default { parse, count: elementsIn, toObject: parse };

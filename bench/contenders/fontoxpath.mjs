import fontoxpath from "fontoxpath";
import { parseXmlDocument } from "slimdom";

export default {
  parse: (input) => parseXmlDocument(input.text),
  queryLater: (doc, query) => fontoxpath.evaluateXPathToString(`string(${query})`, doc),
};

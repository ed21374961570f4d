// luxml's own `doc.xpath()`, as the peer of luxml/xpath3.
import luxml from "./luxml.mjs";

export default { parse: luxml.parse, queryAsLater: luxml.query };

// Keeps the entries of one language from an Atom feed of any size: filter-feed.mts feed.xml.gz german.xml de
import { records, writer } from "luxml";

const [input, output, language] = process.argv.slice(2);
const ATOM = "http://www.w3.org/2005/Atom";

using out = writer(output, { indent: 2 }).open("feed", { xmlns: ATOM });
for (const child of records(input, `/{${ATOM}}feed/*`)) {
  if (child.localName !== "entry" || child.xpathValue("lang($language)", { variables: { language } })) out.write(child);
}
out.end();

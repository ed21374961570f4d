// Documents of shapes that the real files lack. The same seed gives the same bytes.
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const WORDS = (
  "the of and in to was is for as on with by river north century station village church population district " +
  "government university between following Zürich known during several railway album season"
).split(" ");
const REFERENCES = ["&lt;", "&gt;", "&quot;", "&amp;", "&lt;", "&gt;", "&quot;", "&#8211;"];

function randomFrom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const repeated = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("");
const instant = (random) => new Date(1.3e12 + random(4e8) * 1000).toISOString().replace(".000", "");

/** As in OpenStreetMap: nearly all attributes. */
export function map() {
  const random = randomFrom(1);
  const node = (n) => {
    const start =
      `  <node id="${240_000_000 + n * 7}" lat="52.${1e6 + random(9e6)}" lon="13.${1e6 + random(9e6)}" ` +
      `version="${1 + random(9)}" timestamp="${instant(random)}" user="mapper${random(400)}">\n`;
    const tag = () => `    <tag k="${WORDS[12 + random(8)]}" v="${WORDS[random(WORDS.length)]} ${random(100)}"/>\n`;
    return `${start}${repeated(1 + random(2), tag)}  </node>\n`;
  };
  return `${DECLARATION}<osm version="0.6">\n${repeated(30_000, node)}</osm>\n`;
}

/** As in a dump of Wikipedia: long texts, with a reference every 20 bytes. */
export function wiki() {
  const random = randomFrom(2);
  const word = () => WORDS[random(WORDS.length)];
  const phrase = () => `${word()} ${word()}${random(3) ? ` ${word()}` : ""}${REFERENCES[random(8)]}`;
  const paragraph = () => `${repeated(10 + random(30), phrase)}.\n\n`;
  const page = (n) =>
    `  <page>\n    <title>The ${word()} ${n}</title>\n    <id>${n}</id>\n    <revision>\n` +
    `      <timestamp>${instant(random)}</timestamp>\n` +
    `      <text xml:space="preserve">${repeated(2 + random(12), paragraph)}</text>\n    </revision>\n  </page>\n`;
  return `${DECLARATION}<mediawiki>\n${repeated(1500, page)}</mediawiki>\n`;
}

/** As a blog's feed: HTML in CDATA, and short fields in CDATA too. */
export function feed() {
  const random = randomFrom(5);
  const words = (count) => Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(" ");
  const field = (name, text) => `      <${name}><![CDATA[${text}]]></${name}>\n`;
  const paragraph = () => `<p>${words(10 + random(30))} <a href="/?p=${random(9000)}&amp;s=1">${words(2)}</a>.</p>\n`;
  const item = (n) =>
    `    <item id="p${n}">\n${field("title", words(5))}      <link>https://example.com/${n}</link>\n` +
    `${field("creator", `writer${random(20)}`)}      <pubDate>${instant(random)}</pubDate>\n` +
    repeated(1 + random(3), () => field("category", words(1))) +
    `${field("description", words(25))}${field("content", repeated(1 + random(6), paragraph))}    </item>\n`;
  return `${DECLARATION}<rss version="2.0">\n  <channel>\n${repeated(3000, item)}  </channel>\n</rss>\n`;
}

/** As a shop's export: every field is a word or two in CDATA, and links have references. */
export function offers() {
  const random = randomFrom(6);
  const field = (name) => `<${name}><![CDATA[${WORDS[random(WORDS.length)]} ${random(1000)}]]></${name}>`;
  const offer = (n) =>
    `<offer url="/p?id=${n}&amp;from=feed">${["name", "brand", "size", "colour"].map(field).join("")}</offer>\n`;
  return `${DECLARATION}<offers>\n${repeated(20_000, offer)}</offers>\n`;
}

/** As in a spreadsheet: tiny elements, and no white space. */
export function worksheet() {
  const random = randomFrom(3);
  const cell = (row, column) =>
    `<c r="${"ABCDEFGHIJ"[column]}${row}"${column % 3 ? "" : ' t="s"'}><v>${random(100_000)}</v></c>`;
  const row = (n) => `<row r="${n + 1}" spans="1:10">${repeated(10, (column) => cell(n + 1, column))}</row>`;
  return `${DECLARATION}<worksheet><sheetData>${repeated(15_000, row)}</sheetData></worksheet>\n`;
}

/** As a storage service answers: 10 KB. */
export function listing() {
  const random = randomFrom(4);
  const entry = (n) =>
    `<Contents><Key>photos/2024/${WORDS[12 + random(8)]}-${n}.jpg</Key><LastModified>${instant(random)}</LastModified>` +
    `<ETag>&quot;${repeated(32, () => random(16).toString(16))}&quot;</ETag><Size>${random(5e6)}</Size>` +
    `<StorageClass>${random(4) ? "STANDARD" : "GLACIER"}</StorageClass></Contents>`;
  return `${DECLARATION}<ListBucketResult><Name>albums</Name>${repeated(48, entry)}</ListBucketResult>\n`;
}

/** Books of about 150 bytes. */
export function catalog(count) {
  const book = (n) =>
    `  <book id="b${n}" lang="en">\n    <title>A title for book ${n}</title>\n` +
    `    <author>Author ${n % 97}</author>\n    <price>${n % 50}.95</price>\n  </book>\n`;
  return `<catalog>\n${repeated(count, book)}</catalog>\n`;
}

import { parse, XmlError } from "luxml";

const MOST_SHOWN = 200;

const [source, query, error, summary, list] = ["xml", "xpath", "error", "summary", "matches"].map((id) =>
  document.getElementById(id),
);

/** Elements as XML, and all else as its text. */
function resultOf(doc, xpath) {
  // This throws for a query that is wrong; one that fails only below computes a value.
  const value = doc.xpathValue(xpath, { timeout: 2000 });
  let nodes;
  try {
    nodes = doc.xpath(xpath, { timeout: 2000 });
  } catch (thrown) {
    if (thrown.code !== "ERR_XML_XPATH") throw thrown;
    return { title: `A ${typeof value}`, texts: [String(value)] };
  }
  // `xpath` gives an attribute as its element, so ask for the text of each match that is no element.
  const texts = doc.extract([`(${xpath})[position() <= ${MOST_SHOWN}]`, "self::node()[not(self::*)][..]"]);
  const more = nodes.length > MOST_SHOWN ? `; the first ${MOST_SHOWN} are shown` : "";
  return {
    title: `${nodes.length} ${nodes.length === 1 ? "match" : "matches"}${more}`,
    texts: texts.map((text, index) => text ?? nodes[index].toString({ indent: "  " })),
  };
}

function itemFor(text) {
  const item = document.createElement("li");
  item.append(Object.assign(document.createElement("pre"), { textContent: text }));
  return item;
}

function update() {
  for (const part of [error, summary, list]) part.replaceChildren();
  try {
    const { title, texts } = resultOf(parse(source.value), query.value);
    summary.textContent = title;
    list.append(...texts.map(itemFor));
  } catch (thrown) {
    if (!(thrown instanceof XmlError)) throw thrown;
    error.textContent = thrown.message;
  }
}

source.addEventListener("input", update);
query.addEventListener("input", update);
update();

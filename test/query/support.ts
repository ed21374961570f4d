import * as xml from "luxml";

/** The XmlError that `call` throws. */
export function errorOf(call: () => unknown): xml.XmlError {
  try {
    call();
  } catch (error) {
    if (error instanceof xml.XmlError) return error;
    throw error;
  }
  throw new Error("nothing was thrown");
}

/** Searches often enough that the tree of `context` gets its index, if the document is large enough to have one. */
export function buildIndex(context: xml.XmlDocument | xml.XmlNode, searches = 4): void {
  for (let i = 0; i < searches; i++) context.xpathValue("count(/descendant::node())");
}

/** `<a><a>…</a></a>` around `content`. */
export function parseDeep(depth: number, content = "", rootAttributes = ""): xml.XmlDocument {
  const source = `<a${rootAttributes}>${"<a>".repeat(depth - 1)}${content}${"</a>".repeat(depth)}`;
  return xml.parse(source, { limits: { maxDepth: depth + 10 } });
}

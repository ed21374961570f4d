export default { parseObject: (text) => globalThis.Bun.XML.parse(text) };

// As core-binary.ts, for the part that has XPath 3.1. Only luxml/xpath3 imports it.
export const deflated: string | undefined = undefined;

// As core-binary.ts, for the part that has the schemas. Only luxml/schema imports it.
export const deflated: string | undefined = undefined;

import * as xml from "./xml/api.js";

export * from "./xml/api.js";
export default xml;

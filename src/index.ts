import * as xml from "./api.js";

export * from "./api.js";
export default xml;

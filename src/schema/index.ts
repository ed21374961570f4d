import * as schema from "./api.js";

export * from "./api.js";
export default schema;

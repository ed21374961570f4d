import * as path from "./api.js";

export * from "./api.js";
export default path;

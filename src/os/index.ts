import * as fs from "./api.js";

export * from "./api.js";
export default fs;

import * as xpath3 from "./api.js";

export * from "./api.js";
export default xpath3;

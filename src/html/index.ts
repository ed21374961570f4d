import * as html from "./api.js";

export * from "./api.js";
export default html;

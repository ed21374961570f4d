// Adds the schemas' functions to the WebAssembly. That happens on import, not on first use, because Cloudflare Workers
// may compile only while they start.
import { loadPart } from "../engine/addon.js";

loadPart?.("schema", require("../engine/wasm/schema-binary.js").deflated);

// Adds XPath 3.1 to the WebAssembly, on import for the same reason as in schema/wasm-part.ts.
import { loadPart } from "../engine/addon.js";

loadPart?.("xpath3", require("../engine/wasm/xpath3-binary.js").deflated);

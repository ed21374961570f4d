import { filesIn } from "./stamp.mjs";

const CORE = ["base", "scan", "regex", "dom", "read", "edit", "write", "xpath", "schema"];

const sourcesIn = (folder) => filesIn(`native/${folder}`).filter((file) => file.endsWith(".cpp"));

export const coreSources = () => CORE.flatMap(sourcesIn);

/** `engine` is "node" or "wasm", each of which has a folder of its own in binding/. */
export const bindingSources = (engine) =>
  sourcesIn("binding").filter((file) => !/\/(node|wasm)\//.test(file) || file.includes(`/${engine}/`));

// Joins the core's compiled modules into dist/core.js, because Node takes longer to find a file than to run it.
// esbuild would rename XmlNode, XmlDocument and XmlError, whose names users see. With its keepNames the bundle is
// larger than this one, and the modules outside the core still have to be rewritten.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { root } from "./run.mjs";
import { filesIn } from "./stamp.mjs";

/** Not the entries, whose exports Node reads from their text; nor the seam to Node, which a browser's bundle swaps. */
const IN_THE_CORE = /^(build|convert|dom|edit|encoding|engine|query|read|stream|write)\/[\w-]+\.js$/;

/** As with `require`, a module runs on first use, and again if it threw. */
const LOADER = `const loaded = new Map();
function loadCore(name) {
    if (!loaded.has(name)) {
        loaded.set(name, {});
        try {
            modules[name](loaded.get(name));
        } catch (error) {
            loaded.delete(name);
            throw error;
        }
    }
    return loaded.get(name);
}
module.exports = loadCore;
`;

const pathOf = (name) => join(root, "dist", name);

/** A module's text, with what it requires as seen from `home`, the file that will hold it. */
function rewritten(name, home) {
  const requireOf = (target) => {
    const path = posix.relative(posix.join("/dist", posix.dirname(home)), posix.join("/dist", target));
    return `require("${path.startsWith("../") ? path : `./${path}`}")`;
  };
  return readFileSync(pathOf(name), "utf8").replace(/\brequire\("(\.[^"]+)"\)/g, (_, path) => {
    const target = posix.join(posix.dirname(name), path);
    if (!IN_THE_CORE.test(target)) return requireOf(target);
    return `${home === "core.js" ? "loadCore" : requireOf("core.js")}("${target}")`;
  });
}

export function joinCore() {
  const names = filesIn("dist").flatMap((file) => (file.endsWith(".js") ? [file.slice("dist/".length)] : []));
  const modules = [];
  for (const name of names) {
    if (IN_THE_CORE.test(name)) {
      modules.push(`"${name}"(exports) {\n${rewritten(name, "core.js")}},\n`);
      rmSync(pathOf(name));
    } else {
      writeFileSync(pathOf(name), rewritten(name, name));
    }
  }
  writeFileSync(pathOf("core.js"), `"use strict";\nconst modules = {\n${modules.join("")}};\n${LOADER}`);
}

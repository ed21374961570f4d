// Prints pugixml's "include" folder or its static "library", for the gyp file, or else "none".
// The path is relative to the project, whose own path may hold spaces.
import { relative } from "node:path";
import { findPugixml } from "./lib/find-pugixml.mjs";
import { root } from "./lib/run.mjs";

const found = findPugixml();
console.log(found ? relative(root, found[process.argv[2]]) : "none");

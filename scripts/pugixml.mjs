// Prints pugixml's "include" folder or its static "library", for binding.gyp and CMakeLists.txt.
// The path is relative to the project, whose own path may hold spaces.
import { relative } from "node:path";
import { findPugixml } from "./lib/find-pugixml.mjs";
import { root } from "./lib/run.mjs";

console.log(relative(root, findPugixml()[process.argv[2]]));

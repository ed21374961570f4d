#!/usr/bin/env node
import Module from "node:module";

// Compiling takes most of a small command's time. From 22.8 on, Node can keep the result, as it does for npm.
if (process.argv[2] !== "run") (Module as { enableCompileCache?(): void }).enableCompileCache?.();
require("./dispatch.js");

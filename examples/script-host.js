// A host that gives require("xml") to its scripts, in JavaScript and in Luau.
//   node examples/script-host.js
const vm = require("node:vm");
const { createRequire } = require("luxml/host");
const luau = require("luxml/luau");

const shelf = "<shelf><book>Tides</book><book>Harbours</book></shelf>";

const inJavaScript = 'require("xml").parse(shelf).xpathValues("//book").join(", ")';
console.log("JavaScript:", vm.runInNewContext(inJavaScript, { require: createRequire(), shelf }));

const inLuau = 'return table.concat(require("xml").parse(...):xpathValues("//book"), ", ")';
luau.run(inLuau, { args: [shelf] }).then(([titles]) => console.log("Luau:", titles));

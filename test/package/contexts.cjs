// Loads luxml in 50 contexts, as a test runner does, drops them, and prints how many are still in memory.
const { readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { dirname } = require("node:path");
const vm = require("node:vm");

function loaderFor(context) {
  const modules = new Map();
  return function load(file) {
    if (modules.has(file)) return modules.get(file).exports;
    const module = vm.runInContext("({ exports: {} })", context);
    modules.set(file, module);
    const outer = createRequire(file);
    const inner = (id) => (id.startsWith("node:") ? outer(id) : load(outer.resolve(id)));
    const names = ["module", "exports", "require", "__dirname"];
    vm.compileFunction(readFileSync(file, "utf8"), names, { parsingContext: context })(
      module,
      module.exports,
      inner,
      dirname(file),
    );
    return module.exports;
  };
}

async function useOnce() {
  const context = vm.createContext({ process, performance });
  const xml = loaderFor(context)(createRequire(`${process.cwd()}/`).resolve("luxml"));
  context.kept = await xml.parseAsync("<a><b/></a>");
  context.kept.xpathOne("//b").remove();
  context.kept.saveBuffer();
  return new WeakRef(vm.runInContext("Object", context));
}

async function main() {
  const contexts = [];
  for (let i = 0; i < 50; i++) contexts.push(await useOnce());
  for (let round = 0; round < 5; round++) {
    await new Promise((resolve) => setTimeout(resolve, 10));
    globalThis.gc();
  }
  console.log(JSON.stringify(contexts.filter((context) => context.deref()).length));
}

main();

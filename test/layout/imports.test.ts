// The rules of docs/architecture.md. An import of types counts like any other.
import { posix } from "node:path";
import { describe, expect, test } from "vitest";
import { sourcesIn, withoutComments } from "./sources.js";

/** A .h and its .cpp are one unit. */
const unitOf = (file: string): string => file.replace(/\.\w+$/, "");
const folderOf = (unit: string): string => posix.dirname(unit);

/** A folder may import from itself and from the rows below its own. A file at the top is a layer by itself. */
const TREES = {
  src: {
    layers: [
      ["cli"],
      ["cli/commands"],
      ["cli/shell"],
      ["luau"],
      ["luau/vm"],
      ["host"],
      ["index", "html", "schema", "xpath3"],
      ["schema/typed"],
      ["api"],
      ["objects"],
      ["stream", "build"],
      ["read"],
      ["dom"],
      ["query", "write"],
      ["edit"],
      ["convert"],
      ["engine"],
      ["engine/wasm"],
      ["encoding"],
      ["runtime"],
      ["vendor"],
      ["disk"],
      ["fs", "os"],
      ["path"],
      ["arguments", "lazy", "batched"],
    ],
    importsOf: (file: string, text: string) =>
      [...text.matchAll(/(?:from |import |import\(|require\()"(\.[^"]*)"/g)]
        .map(([, target]) => posix.join(folderOf(file), target))
        .filter((target) => !target.startsWith("..")),
  },
  native: {
    layers: [
      ["binding/node", "binding/wasm", "binding/calls"],
      ["binding", "fuzz"],
      ["xpath3"],
      ["xpath3/functions"],
      ["xpath3/compile", "xpath3/run", "xpath3/serialize"],
      ["xpath3/syntax"],
      ["xpath3/format"],
      ["xpath3/operators"],
      ["xpath3/model"],
      ["schema"],
      ["schema/compile", "schema/run"],
      ["schema/model"],
      ["schema/types"],
      ["xpath", "read", "write"],
      ["xpath/run", "edit"],
      ["xpath/compile"],
      ["xpath/values"],
      ["search"],
      ["dom"],
      ["scan", "regex", "datatypes"],
      ["scan/input"],
      ["base"],
    ],
    importsOf: (_: string, text: string) => [...text.matchAll(/#include "(.*)"/g)].map(([, target]) => target),
  },
};

describe.each(Object.entries(TREES))("%s", (tree, { layers, importsOf }) => {
  const imports = new Map<string, string[]>();
  for (const [file, text] of sourcesIn(tree)) {
    const targets = importsOf(file, withoutComments(text)).map(unitOf);
    imports.set(unitOf(file), [...(imports.get(unitOf(file)) ?? []), ...targets]);
  }
  const units = [...imports.keys()];

  test("no folder holds more than 20 units", () => {
    const isCrowded = (folder: string) => units.filter((unit) => folderOf(unit) === folder).length > 20;
    expect([...new Set(units.map(folderOf))].filter(isCrowded)).toEqual([]);
  });

  test("imports between folders run down the layers", () => {
    const layerOf = (unit: string) => (unit.includes("/") ? folderOf(unit) : unit);
    const rowOf = (unit: string) => layers.findIndex((row) => row.includes(layerOf(unit)));
    expect(units.filter((unit) => rowOf(unit) < 0)).toEqual([]);
    const upwards = units.flatMap((unit) =>
      imports
        .get(unit)
        .filter((target) => layerOf(target) !== layerOf(unit) && rowOf(target) <= rowOf(unit))
        .map((target) => `${unit} imports ${target}`),
    );
    expect(upwards).toEqual([]);
  });

  test("only the document and the node refer to each other", () => {
    const isInCircle = (unit: string) => {
      const reached = new Set(imports.get(unit).filter((target) => target !== unit));
      for (const next of reached) for (const target of imports.get(next) ?? []) reached.add(target);
      return reached.has(unit);
    };
    expect(units.filter(isInCircle).sort()).toEqual(tree === "src" ? ["dom/document", "dom/node"] : []);
  });
});

const filesMatching = (tree: string, pattern: RegExp): string[] =>
  [...sourcesIn(tree)].filter(([, text]) => pattern.test(withoutComments(text))).map(([file]) => file);

test("the XML core reaches Node only through runtime/", () => {
  const usesNode = /"node:|\b(Buffer|process)\.|[:<] ?Buffer\b|\b__dirname\b|\bsetImmediate\b/;
  const others = filesMatching("src", usesNode).filter((file) => !/^(cli|host|luau|disk|fs|os|path)\//.test(file));
  expect(others).toEqual(["runtime/node.ts"]);
});

test("the native code reaches the operating system only through base/platform.h", () => {
  const usesSystem = /#include <(sys\/.*|unistd\.h|fcntl\.h|copyfile\.h|windows\.h|chrono|random|fstream|filesystem)>/;
  const others = filesMatching("native", usesSystem).filter((file) => !file.startsWith("fuzz/"));
  expect(others.sort()).toEqual(["base/platform_posix.cpp", "base/platform_windows.cpp"]);
});

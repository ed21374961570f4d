// What an editor shows is the comment above a declaration in the package's types.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const require = createRequire(import.meta.url);
const dist = dirname(require.resolve("luxml"));
const declarations = readdirSync(dist, { recursive: true })
  .filter((file) => file.endsWith(".d.ts"))
  .map((file) => readFileSync(join(dist, file), "utf8"))
  .join("");

const hasComment = (match) => match.input.slice(0, match.index).trimEnd().endsWith("*/");

/** A module's own declarations, and those of the files that it passes on. */
function declarationsOf(file, depth = 2) {
  const text = readFileSync(file.replace(/\.js$/, ".d.ts"), "utf8");
  const passedOn = depth === 0 ? [] : [...text.matchAll(/^(?:export (?!type)|import \{ Path\b).* from "(.*)"/gm)];
  return text + passedOn.map(([, path]) => declarationsOf(join(dirname(file), path), depth - 1)).join("");
}

test.each(["", "/fs", "/path", "/os", "/html", "/schema", "/xpath3", "/host", "/luau"])(
  "luxml%s explains each function",
  (path) => {
    const text = declarationsOf(require.resolve(`luxml${path}`));
    const functions = Object.entries(require(`luxml${path}`)).filter(([, value]) => typeof value === "function");
    const unexplained = functions.filter(([key, { name }]) => {
      const found = [...text.matchAll(new RegExp(`^export declare (function|const|class) ${name || key}\\b`, "gm"))];
      return found.length === 0 || !found.every(hasComment);
    });
    expect(functions.length).toBeGreaterThan(0);
    expect(unexplained.map(([key]) => key)).toEqual([]);
  },
);

test.each(["XmlNode", "XmlDocument", "XmlWriter", "Schema", "Path", "File"])("%s explains each method", (name) => {
  const [body] = new RegExp(
    `^export (interface|declare class) ${name}\\b(?! \\{\\n    #private;\\n    constructor).*?^}`,
    "ms",
  ).exec(declarations);
  const methods = [...body.matchAll(/^ {4}(?!private|constructor|set )(get )?[\w.[\]]+[(<].*/gm)];
  expect(methods.length).toBeGreaterThan(3);
  expect(methods.filter((match) => !hasComment(match)).map(([line]) => line.trim())).toEqual([]);
});

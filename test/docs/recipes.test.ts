import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { node, packageRoot } from "../support/files.js";
import { project } from "../support/project.js";
import { promisedBy, SAMPLES } from "./samples.js";

const page = readFileSync(`${packageRoot}/docs/recipes.md`, "utf8");
const blocksOf = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, text]) => text);
const scripts = Object.fromEntries(blocksOf("ts").map((script, index) => [`recipe${index}.mts`, script]));
const luxml = (cwd, ...args) => node([`${packageRoot}/dist/cli/main.js`, ...args], cwd);

test("the recipes compile under strict TypeScript", () => {
  const root = project({ ...SAMPLES, ...scripts });
  for (const [, command, file] of page.matchAll(/^npx luxml (types .*) > (.*)$/gm)) {
    writeFileSync(`${root}/${file}`, luxml(root, ...command.split(" ")).stdout);
  }
  const options = `--noEmit --strict --skipLibCheck --module node20 --types node --typeRoots ${packageRoot}/node_modules/@types`;
  const compiler = `${packageRoot}/node_modules/typescript/bin/tsc`;
  expect(node([compiler, ...options.split(" "), ...Object.keys(scripts)], root)).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test("they print and write what they say", () => {
  const root = project({ ...SAMPLES, "titles.luau": blocksOf("lua")[0] });
  for (const script of Object.values(scripts)) {
    writeFileSync(`${root}/recipe.mjs`, transformSync(script, { loader: "ts" }).code);
    expect(node(["recipe.mjs"], root)).toMatchObject({ stdout: promisedBy(script), stderr: "", status: 0 });
  }
  const added = "<dependency>\n      <groupId>org.slf4j</groupId>\n      <artifactId>slf4j-api</artifactId>\n";
  expect(readFileSync(`${root}/pom.xml`, "utf8")).toBe(
    SAMPLES["pom.xml"]
      .replace("4.12", "4.13.2")
      .replace("  </dependencies>", `    ${added}      <version>2.0.16</version>\n    </dependency>\n$&`),
  );
  expect(gunzipSync(readFileSync(`${root}/articles.xml.gz`)).toString()).toContain("<title>Harbour</title>");
  const invoice = (...lines) => `<?xml version="1.0"?>\n<invoice>\n\t${lines.join("\n\t")}\n</invoice>\n`;
  expect(readFileSync(`${root}/new.xml`, "utf8")).toBe(
    invoice("<issued>2024-03-01</issued>", '<line amount="3.20">Nails &amp; screws</line>'),
  );
  expect(readFileSync(`${root}/changed.xml`, "utf8")).toBe(
    invoice(
      "<issued>2024-02-29</issued>",
      "<reference>PO-7</reference>",
      '<line amount="12.50">Rope</line>',
      '<line amount="4.00">Tar</line>',
    ),
  );
  expect(luxml(root, "run", "titles.luau", "feed.xml").stdout).toBe("Tides & currents\n");
});

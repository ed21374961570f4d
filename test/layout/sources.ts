import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../support/files.js";

/** The text of each file below a folder of the project, by its path in that folder. */
export function sourcesIn(folder: string): Map<string, string> {
  const names = readdirSync(join(packageRoot, folder), { recursive: true, encoding: "utf8" });
  return new Map(
    names
      .filter((name) => /\.\w+$/.test(name))
      .map((name) => [name.replaceAll("\\", "/"), readFileSync(join(packageRoot, folder, name), "utf8")]),
  );
}

export const withoutComments = (text: string): string => text.replace(/\/\*[\s\S]*?\*\/|(?<=^|\s)\/\/.*/gm, "");

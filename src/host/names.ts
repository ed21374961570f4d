import { join } from "node:path";

/** This package's modules that scripts can ask for. */
export type ModuleName = "xml" | "fs" | "path" | "os" | "html" | "schema" | "xpath3";

const MODULES = new Map<string, ModuleName>([
  ["xml", "xml"],
  ["@eryx/encoding/xml", "xml"],
  ["@eryx/data/xml", "xml"],
  ["@eryx/xml", "xml"],
  ["@eryx/fs", "fs"],
  ["@eryx/path", "path"],
  ["@eryx/os", "os"],
  ["luxml", "xml"],
  ["luxml/fs", "fs"],
  ["luxml/path", "path"],
  ["luxml/os", "os"],
  ["luxml/html", "html"],
  ["luxml/schema", "schema"],
  ["luxml/xpath3", "xpath3"],
]);

export const moduleIds = (): string[] => [...MODULES.keys()];

/** The module that answers to `id`, if one does. */
export const moduleNamed = (id: string): ModuleName | undefined => MODULES.get(id);

export const fileOf = (name: ModuleName): string => join(__dirname, "..", name === "xml" ? "" : name, "index.js");

/** An installed package that asks for one of our names may mean its own dependency, such as npm's "xml". */
export const isInstalledPackage = (parent: string | null | undefined): boolean =>
  /[\\/]node_modules[\\/]/.test(parent ?? "");

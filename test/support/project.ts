import { mkdirSync, symlinkSync } from "node:fs";
import { folder, packageRoot } from "./files.js";

/** A user's project with these files, in which this package is installed as `name`. */
export function project(files: Record<string, string>, name = "luxml"): string {
  const root = folder(files);
  mkdirSync(`${root}/node_modules`, { recursive: true });
  symlinkSync(packageRoot, `${root}/node_modules/${name}`);
  return root;
}

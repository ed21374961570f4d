import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./run.mjs";

/** The files at or below a path, relative to the project and sorted. */
export function filesIn(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

/** Runs `make` unless `product` exists and was made from the same `inputs`. */
export function whenStale(name, inputs, product, make) {
  const digest = () => {
    const hash = createHash("sha256");
    for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(join(root, file)));
    return hash.digest("hex");
  };
  const stamp = join(root, ".cache", "stamps", name);
  const current = digest();
  if (existsSync(join(root, product)) && existsSync(stamp) && readFileSync(stamp, "utf8") === current) return;
  make();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, current);
}

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./run.mjs";

/** The files at or below a path, relative to the project and sorted. */
export function filesIn(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

const stampOf = (name) => join(root, ".cache", "stamps", name);

function digestOf(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}

/** Whether `product` exists and was made from these `inputs` as they are now. */
export const isFresh = (name, inputs, product) =>
  [join(root, product), stampOf(name)].every(existsSync) && readFileSync(stampOf(name), "utf8") === digestOf(inputs);

/** Runs `make`, which may be async, unless its product is fresh. */
export function whenStale(name, inputs, product, make) {
  if (isFresh(name, inputs, product)) return;
  const digest = digestOf(inputs);
  const stamp = () => {
    mkdirSync(dirname(stampOf(name)), { recursive: true });
    writeFileSync(stampOf(name), digest);
  };
  rmSync(stampOf(name), { force: true });
  const made = make();
  return made instanceof Promise ? made.then(stamp) : stamp();
}

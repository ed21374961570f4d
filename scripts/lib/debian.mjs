import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isInstalled, output, root } from "./run.mjs";

const cache = join(root, ".cache", "debian");

export const canUnpack = () => isInstalled("apt-get") && isInstalled("dpkg-deb");

/** Unpacks Debian packages under .cache, without root and without changing the system. Returns their folders. */
export function unpack(...names) {
  const missing = names.filter((name) => !existsSync(join(cache, name)));
  if (missing.length > 0) download(missing);
  return names.map((name) => join(cache, name));
}

function download(names) {
  if (!canUnpack()) throw new Error(`This needs apt-get and dpkg-deb, to fetch Debian's ${names.join(", ")}.`);
  console.error(`Fetching ${names.join(", ")}`);
  mkdirSync(cache, { recursive: true });
  const work = mkdtempSync(join(cache, "download-"));
  try {
    for (const folder of ["lists/partial", "cache/archives/partial"])
      mkdirSync(join(work, folder), { recursive: true });
    const apt = ["-qq", "-o", `Dir::State::Lists=${work}/lists`, "-o", `Dir::Cache=${work}/cache`];
    output("apt-get", [...apt, "update"]);
    output("apt-get", [...apt, "download", ...names], { cwd: work });
    for (const name of names) {
      const archive = readdirSync(work).find((file) => file.startsWith(`${name}_`));
      output("dpkg-deb", ["-x", archive, name], { cwd: work });
      if (!existsSync(join(cache, name))) renameSync(join(work, name), join(cache, name));
    }
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

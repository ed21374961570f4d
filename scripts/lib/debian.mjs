import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { extname, join } from "node:path";
import { isInstalled, output, root } from "./run.mjs";

const cache = join(root, ".cache", "debian");

export const canUnpack = () => isInstalled("apt-get") && isInstalled("dpkg-deb");

/** Runs `use` with an apt-get whose lists are in a folder of its own, which is also where it downloads to. */
function withPrivateApt(what, prepare, use) {
  if (!canUnpack()) {
    throw new Error(`This needs apt-get and dpkg-deb, to fetch Debian's ${what}.`);
  }
  console.error(`Fetching ${what}`);
  mkdirSync(cache, { recursive: true });
  const work = mkdtempSync(join(cache, "download-"));
  try {
    for (const folder of ["lists/partial", "cache/archives/partial"])
      mkdirSync(join(work, folder), { recursive: true });
    const settings = [`Dir::State::Lists=${work}/lists`, `Dir::Cache=${work}/cache`, ...prepare(work)];
    const apt = (...args) =>
      output("apt-get", ["-qq", ...settings.flatMap((one) => ["-o", one]), ...args], { cwd: work });
    apt("update");
    use(apt, work);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

function keep(work, name) {
  if (!existsSync(join(cache, name))) renameSync(join(work, name), join(cache, name));
}

/** Unpacks Debian packages under .cache, without root and without changing the system. Returns their folders. */
export function unpack(...names) {
  const missing = names.filter((name) => !existsSync(join(cache, name)));
  const download = (apt, work) => {
    apt("download", ...missing);
    for (const name of missing) {
      const archive = readdirSync(work).find((file) => file.startsWith(`${name}_`));
      output("dpkg-deb", ["-x", archive, name], { cwd: work });
      keep(work, name);
    }
  };
  if (missing.length > 0) withPrivateApt(missing.join(", "), () => [], download);
  return names.map((name) => join(cache, name));
}

/** The system's list of archives, but for their source packages. */
function sourceArchives(work) {
  const parts = "/etc/apt/sources.list.d";
  const files = ["/etc/apt/sources.list", ...readdirSync(parts).map((name) => join(parts, name))].filter(existsSync);
  mkdirSync(join(work, "sources"));
  for (const [index, file] of files.entries()) {
    const text = readFileSync(file, "utf8");
    if (!/\.(list|sources)$/.test(file) || !/\bmain\b/.test(text) || !/\/(debian|ubuntu)\b/.test(text)) continue;
    writeFileSync(join(work, "sources", index + extname(file)), text.replace(/^(Types: *)?deb(?=\s)/gm, "$1deb-src"));
  }
  return ["Dir::Etc::SourceList=/dev/null", `Dir::Etc::SourceParts=${work}/sources`];
}

/** As `unpack`, for the upstream source of one package. */
export function unpackSource(name) {
  const folder = `${name}-source`;
  const download = (apt, work) => {
    apt("source", "--download-only", name);
    mkdirSync(join(work, folder));
    const archive = readdirSync(work).find((file) => /\.orig\.tar\.\w+$/.test(file));
    output("tar", ["-xf", archive, "-C", folder, "--strip-components=1", "--no-same-owner"], { cwd: work });
    keep(work, folder);
  };
  if (!existsSync(join(cache, folder))) withPrivateApt(`the source of ${name}`, sourceArchives, download);
  return join(cache, folder);
}

/** Installs on the system the packages whose commands it lacks. `packages` has a command for each. */
export function install(packages) {
  const missing = Object.keys(packages).filter((name) => !isInstalled(packages[name]));
  if (missing.length === 0) return;
  if (!isInstalled("apt-get")) throw new Error(`This needs ${missing.map((name) => packages[name]).join(", ")}.`);
  console.error(`Installing ${missing.join(", ")}`);
  const apt = [...(process.getuid() === 0 ? [] : ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  // Test files run side by side, and apt does not wait for another apt.
  mkdirSync(cache, { recursive: true });
  const inTurn = [join(cache, "install.lock"), ...apt];
  output("flock", [...inTurn, "update"]);
  output("flock", [...inTurn, "install", "--yes", "--no-install-recommends", ...missing]);
}

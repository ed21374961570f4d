import { filesIn } from "./stamp.mjs";

const PARTS = { core: ["base", "scan", "dom", "read", "edit", "write", "xpath"], binding: ["binding"] };

/** The C++ sources of one part of the addon, or of all. */
export function sourcesOf(part) {
  const folders = part ? PARTS[part] : Object.values(PARTS).flat();
  return folders.flatMap((folder) => filesIn(`native/${folder}`)).filter((file) => file.endsWith(".cpp"));
}

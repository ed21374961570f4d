import { addon, engine } from "../engine/addon.js";
import { runtime } from "../runtime/index.js";

const mannerFor = (atomic: boolean) => ({ atomic, copyAccess: engine === "native" ? addon.copyAccess : undefined });

export function writeFileSync(path: string, chunks: Iterable<Uint8Array>, atomic = true): void {
  runtime.files().saving().saveSync(path, chunks, mannerFor(atomic));
}

export const writeFileInParts = (path: string, atomic = true) =>
  runtime.files().saving().saveInParts(path, mannerFor(atomic));

export function writeFile(path: string, chunks: Promise<Iterable<Uint8Array>>, atomic = true): Promise<void> {
  return runtime.files().saving().save(path, chunks, mannerFor(atomic));
}

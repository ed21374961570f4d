// Answers the engine's questions with the caller's `entities` and `resolve`.
import type { Answer, Resolver, TextFile } from "../../types/addon.js";
import { addon } from "../engine/addon.js";
import { joinBytes } from "../runtime/index.js";
import { Collector, checkSize, directBytes, stringInput } from "./input.js";
import { checkInputLimit, sizeOf } from "./input-limit.js";
import type { CheckedOptions } from "./options.js";
import { expectSource } from "./source.js";

/** One letter is a drive. */
const URL_START = /^[A-Za-z][A-Za-z\d+.-]+:/;
const PATH_START = /^(?:[A-Za-z]:)?[\\/]/;

/** What `reference` means in the file at `base`, which may be a URL or a path of any system. */
export function locate(reference: string, base: string | undefined): string {
  if (!base || URL_START.test(reference)) return reference;
  if (URL_START.test(base) && URL.canParse(reference, base)) return new URL(reference, base).href;
  if (PATH_START.test(reference) || URL_START.test(base)) return reference;
  const separator = base.includes("\\") && !base.includes("/") ? "\\" : "/";
  const steps: string[] = [];
  for (const step of [...base.split(/[\\/]/).slice(0, -1), ...reference.split("/")]) {
    const last = steps.at(-1) ?? "..";
    if (step === ".." && last !== "..") steps.length -= /^([A-Za-z]:)?$/.test(last) ? 0 : 1;
    else if (step !== ".") steps.push(step);
  }
  return steps.join(separator);
}

/** `isLent`: nobody will change the bytes, so they need no copy. */
export function fileFrom(
  given: unknown,
  location: string,
  { limits, strict }: CheckedOptions,
  isLent = false,
): TextFile | undefined {
  if (given === undefined) return undefined;
  const source = expectSource(given, `what options.resolve gives for "${location}"`, "a string, bytes or undefined");
  const options = { limits, strict, name: location };
  checkInputLimit(() => sizeOf(source), options);
  if (typeof source === "string") {
    const bytes = addon.encodeUtf8(stringInput(source).text);
    checkSize(bytes.length, options);
    return [location, bytes, "string"];
  }
  const direct = isLent && directBytes(source, options);
  if (direct) return [location, direct.text, ""];
  const { text, from } = new Collector(options).push(source).end();
  return [location, joinBytes(text as Uint8Array[]), (from as string | undefined) ?? ""];
}

/** For one input. The engine may read it twice, but the caller is asked once for each file. */
export function resolverFor(options: CheckedOptions): Resolver | undefined {
  const { entities, resolve, name } = options;
  if (!entities && !resolve) return undefined;
  const files = new Map<string, Answer>();
  return ([subject, base, typedId]) => {
    if (base === undefined) return entities?.(subject);
    const location = locate(subject, base || name);
    const publicId = typedId?.replace(/\s+/g, " ").trim();
    const key = `${location}\0${publicId}`;
    if (!files.has(key)) {
      files.set(
        key,
        fileFrom(resolve?.(publicId === undefined ? { location } : { location, publicId }), location, options),
      );
    }
    return files.get(key);
  };
}

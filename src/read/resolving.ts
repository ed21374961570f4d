// Resolves entities and external files for the engine, with the caller's `entities` and `resolve`.
import type { Answer, Resolver, TextFile } from "../../types/addon.js";
import { addon } from "../engine/addon.js";
import { joinBytes } from "../runtime/index.js";
import { Collector, checkSize, directBytes, stringInput } from "./input.js";
import { checkInputLimit, sizeOf } from "./input-limit.js";
import { locate } from "./locations.js";
import type { CheckedOptions } from "./options.js";
import { expectSource } from "./source.js";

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

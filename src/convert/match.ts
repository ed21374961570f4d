// The names and paths that pick elements, for `records` and for the options of objects.
import type { Match, NameTest } from "../../types/addon.js";

const STEP = /^(?:\{([^{}]*)\}|(\*:))?(\*|[A-Za-z_:\x80-\uFFFF][\w.:\x80-\uFFFF-]*)$/;

/** `name`, `*`, `*:local`, `{uri}local` or `{uri}*`. */
export function readNameTest(step: string): NameTest | undefined {
  const [, uri, anyPrefix, name] = STEP.exec(step) ?? [];
  if (name === undefined) return undefined;
  if (name === "*") return { uri };
  if (uri === undefined && !anyPrefix) return { name };
  return name.includes(":") ? undefined : { uri, local: name };
}

/** A URI may hold slashes. */
export const stepsOf = (path: string): string[] => path.split(/\/(?![^{}]*\})/);

export function readMatch(text: string): Match | undefined {
  const isPath = text.startsWith("/");
  const steps = (isPath ? stepsOf(text.slice(1)) : [text]).map(readNameTest);
  return steps.includes(undefined) ? undefined : { steps: steps as NameTest[], isPath };
}

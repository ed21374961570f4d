import { type Check, expectFunction, expectOptions, expectString, tagOf, wrongArgument } from "../arguments.js";
import type { PathLike } from "../path/like.js";
import { checkTimeout, entriesOf } from "../query/xpath.js";
import type { Resolver } from "../read/options.js";
import { runtime } from "../runtime/index.js";

export interface RunOptions {
  /** Asked first for each file that `doc`, `unparsed-text` or `json-doc` names. */
  resolve?: Resolver;
  /** Then local files are read, but only in or below these. Default: none. */
  folders?: PathLike[];
  /** In milliseconds; then `ERR_XML_LIMIT`. Default: none. */
  timeout?: number;
  /** For `current-dateTime()`. Default: the time of the call. */
  now?: Date;
  /** The implicit time zone, in minutes east of UTC. Default: the machine's. */
  timezone?: number;
  /** Gets what `trace()` says. */
  onMessage?: (text: string) => void;
}

export interface Options extends RunOptions {
  /** Values for `$name`. They are never read as part of the query. An array is a sequence, and a plain object a map. */
  variables?: Record<string, unknown>;
  /** `""` is the default for element names. Default: the declarations on the root element of the context. */
  namespaces?: Record<string, string>;
  /**
   * Your own functions, by "prefix:name", "{uri}name" or a plain name. An argument is an item, an array of several, or
   * `undefined`. They cannot edit the documents of the query.
   */
  // biome-ignore lint/complexity/noBannedTypes: a function may declare any of the types of items
  functions?: Record<string, Function>;
  /** What relative URIs are resolved against. Default: none, and then a file is sought from the current folder. */
  baseUri?: string;
}

export interface CheckedOptions extends Omit<RunOptions, "folders" | "now"> {
  folders?: string[];
  now?: number;
  variables?: [string, unknown][];
  namespaces?: [string, string][];
  functions?: [string, (...args: unknown[]) => unknown][];
  baseUri?: string;
}

const CHECKS: Record<keyof Options, Check> = {
  variables: entriesOf((value) => value),
  namespaces: entriesOf(expectString),
  functions: entriesOf(expectFunction),
  baseUri: expectString,
  resolve: expectFunction,
  folders: (value, parameter) => {
    if (!Array.isArray(value)) throw wrongArgument(parameter, "an array of paths", value);
    return Array.from(value, (folder, at) => runtime.files().toFsPath(folder, `${parameter}[${at}]`));
  },
  timeout: checkTimeout,
  now: (value, parameter) => {
    const time = tagOf(value) === "Date" ? Date.prototype.getTime.call(value) : Number.NaN;
    if (Number.isNaN(time)) throw wrongArgument(parameter, "a valid Date", value);
    return time;
  },
  timezone: (value, parameter) => {
    if (!Number.isInteger(value) || Math.abs(value as number) > 840)
      throw wrongArgument(parameter, "whole minutes from -840 to 840", value);
  },
  onMessage: expectFunction,
};

export const checkOptions = (options: Options | undefined): CheckedOptions =>
  expectOptions(options as CheckedOptions, "options", CHECKS);

import { wrongArgument } from "../arguments.js";
import { isSystemError } from "../fs/errors.js";
import type { File } from "../fs/file.js";
import { MODULES } from "../host/modules.js";
import type { ModuleName } from "../host/names.js";
import { lazy } from "../lazy.js";
import type { Path } from "../path/index.js";
import { CLASSES, classNameOf } from "./classes.js";
import { type Definitions, definitionsOf, parseSignature, type Signature } from "./description.js";
import { InOrder } from "./encode.js";
import { messageOf } from "./errors.js";
import { GIVES, HostFunction, type Invoke, several } from "./host-function.js";
import { iterateFile, iterator, lines } from "./iterators.js";
import { exactForLuau } from "./typed.js";

type Target = Record<string, unknown>;
type Method = (...args: unknown[]) => unknown;

/** Members that another one does the work of: a Luau string is bytes, its sources are all synchronous, and `end` is a keyword. */
const STAND_INS: Record<string, string> = {
  read: "readBuffer",
  readSync: "readBufferSync",
  recordsAsync: "records",
  scanAsync: "scan",
  finish: "end",
};

const preserved = lazy((): typeof import("./preserved.js") => require("./preserved.js"));

/** As text, a preserved source would be UTF-8 under a declaration that may say otherwise. */
const savesBytes = (target: Target, [options, flags]: unknown[]): boolean =>
  flags === undefined && preserved().savesSourceBytes(target as never, options);

/** What to do to a result of the declared type: iterables and functions become functions for Luau. */
function adapterFor(result: string, definitions: Definitions): ((value: unknown) => unknown) | undefined {
  if (result === "()") return () => undefined;
  if (parseSignature(result)) return (value) => iterator(result, value as Iterable<unknown>);
  const [, list, name] = /^(\{ )?(\w+)/.exec(result) ?? [];
  const type = definitions.aliases.get(name);
  if (type === undefined || !parseSignature(type)) return undefined;
  const bind = (value: unknown) => new HostFunction(type, (args) => (value as Method)(...args));
  return list ? (value) => (value as unknown[]).map(bind) : bind;
}

/** In Eryx, a file call that yields returns its failure. Those are the ones with a twin that does not. */
function withEryxErrors(name: string, type: string, invoke: Invoke): HostFunction {
  const refuse = (error: unknown): unknown[] => {
    if (!isSystemError(error)) throw error;
    return name.startsWith("mkdir") ? several(false) : several(undefined, messageOf(error));
  };
  const attempt: Invoke = (args, mustBlock) => {
    try {
      const result = invoke(args, mustBlock);
      return result instanceof Promise ? result.then(several, refuse) : several(result);
    } catch (error) {
      return refuse(error);
    }
  };
  return new HostFunction(type, attempt, GIVES.several);
}

/** The members of one table type, and how to bind them. */
interface Scope {
  table: string;
  definitions: Definitions;
  hasEryxErrors: boolean;
}

function bindMember(name: string, type: string, scope: Scope, targetOf: (args: unknown[]) => Target): HostFunction {
  if (/^lines(Sync)?$/.test(name)) {
    return new HostFunction(type, (args) => lines(targetOf(args) as unknown as File, name !== "lines"));
  }
  const usual = Object.hasOwn(STAND_INS, name) ? STAND_INS[name] : name;
  const twin = usual.endsWith("Async") ? usual.slice(0, -"Async".length) : `${usual}Sync`;
  const adapt = adapterFor((parseSignature(type) as Signature).result, scope.definitions);
  const isSave = scope.table === "XmlDocument" && (name === "save" || name === "toString");
  const givesObjects = name === "parseObject" || name === "toObject";
  const invoke: Invoke = (args, mustBlock) => {
    const target = targetOf(args);
    if (isSave && savesBytes(target, args)) return (target.saveBuffer as Method)(args[0]);
    const result = (target[mustBlock && twin in target ? twin : usual] as Method)(...args);
    if (givesObjects && args.some((given) => (given as Target | undefined)?.order === "all"))
      return new InOrder(result);
    if (scope.table === "Schema" && name.startsWith("parse") && (args[1] as Target | undefined)?.exact)
      return result instanceof Promise ? result.then(exactForLuau) : exactForLuau(result);
    if (name === "fromObject") return new InOrder(result);
    if (!adapt) return result;
    return result instanceof Promise ? result.then(adapt) : adapt(result);
  };
  const returnsFailure = name === "mkdir" || scope.definitions.tables.get(scope.table)?.has(twin);
  return scope.hasEryxErrors && returnsFailure ? withEryxErrors(name, type, invoke) : new HostFunction(type, invoke);
}

function bindTable(path: string, target: Target, scope: Scope): Target {
  const bound: Target = {};
  for (const [name, type] of scope.definitions.tables.get(scope.table) ?? []) {
    const member = `${path}.${name}`;
    if (scope.definitions.tables.has(type))
      bound[name] = bindTable(member, target[name] as Target, { ...scope, table: type });
    else if (!parseSignature(type)) bound[name] = target[name];
    else
      bound[name] = Object.assign(
        bindMember(name, type, scope, () => target),
        { name: member },
      );
  }
  return bound;
}

const scopeFor = (table: string, module: ModuleName, eryxErrors: boolean): Scope => ({
  table,
  definitions: definitionsOf(module),
  hasEryxErrors: eryxErrors && module === "fs",
});

/** The table that `require` gives for one of our modules, which is loaded now. */
export function bindModule(module: ModuleName, overrides: Target, eryxErrors: boolean): Target {
  return bindTable(module, { ...MODULES[module](), ...overrides }, scopeFor("Module", module, eryxErrors));
}

const equalPaths = new HostFunction("(a: Path, b: Path) -> boolean", (args) => {
  const [a, b] = args as Path[];
  return a.platform() === b.platform() && a.toString() === b.toString();
});

function bindClass(scope: Scope) {
  const className = scope.table;
  const methods: Target = {};
  const getters: Target = {};
  const setters: Target = {};
  for (const [name, type] of scope.definitions.tables.get(className) ?? []) {
    const takeSelf = (args: unknown[]): Target => {
      if (classNameOf(args[0]) === className) return args.shift() as Target;
      throw wrongArgument(`self (write value:${name}(), with a colon)`, className, args[0]);
    };
    if (parseSignature(type)) {
      methods[name] = bindMember(name, type, scope, takeSelf);
      continue;
    }
    getters[name] = new HostFunction(`(self: ${className}) -> ${type}`, (args) => takeSelf(args)[name]);
    setters[name] = new HostFunction(`(self: ${className}, ${name}: ${type}) -> ()`, (args) => {
      if (!Reflect.set(takeSelf(args), name, args[0])) throw new TypeError(`${className}.${name} is read-only`);
    });
  }
  const [equals, iterate] = [
    className === "Path" ? equalPaths : undefined,
    className === "File" ? iterateFile : undefined,
  ];
  return { name: className, methods, getters, setters, equals, iterate };
}

/** What the runtime needs to make a metatable for each class. */
export const bindClasses = (eryxErrors: boolean) =>
  CLASSES.map(([name, module]) => bindClass(scopeFor(name, module, eryxErrors)));

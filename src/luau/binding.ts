import { wrongArgument } from "../arguments.js";
import { MODULES } from "../host/modules.js";
import type { ModuleName } from "../host/names.js";
import { lazy } from "../lazy.js";
import type { Path } from "../path/index.js";
import { conversionFor } from "./conversions.js";
import type { Slot } from "./decode.js";
import { type Definitions, definitionsOf, parseSignature, type Signature } from "./description.js";

type Target = Record<string, unknown>;
type Method = (...args: unknown[]) => unknown;

/** `mustBlock` is set while Luau cannot wait: inside a callback, or when one is among the arguments. */
type Invoke = (args: unknown[], mustBlock: boolean) => unknown;

const EXTRA: Slot = { name: "an argument", conversion: conversionFor("unknown") };

/** A JavaScript function that Luau can call. */
export class HostFunction {
  readonly invoke: Invoke;
  /** Whether bytes that it returns are declared to be a string. */
  readonly givesString: boolean;
  /** Ends what it reads from, if it is an iterator. */
  close: (() => void) | undefined;
  readonly #slots: Slot[];
  readonly #rest: Slot;

  constructor(type: string, invoke: Invoke) {
    const { parameters, rest, result } = parseSignature(type) as Signature;
    this.invoke = invoke;
    this.givesString = result === "string";
    this.#slots = parameters.map(({ name, type }) => ({ name, conversion: conversionFor(type) }));
    this.#rest = rest ? { name: rest.name, conversion: conversionFor(rest.type) } : EXTRA;
  }

  slot(index: number): Slot {
    return this.#slots[index] ?? this.#rest;
  }
}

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
const savesBytes = (name: string, target: Target, [options, flags]: unknown[]): boolean =>
  (name === "save" || name === "toString") &&
  flags === undefined &&
  classNameOf(target) === "XmlDocument" &&
  preserved().savesSourceBytes(target as never, options);

function iterator(type: string, iterable: Iterable<unknown>): HostFunction {
  const source = iterable[Symbol.iterator]();
  const next = new HostFunction(type, () => source.next().value);
  next.close = () => source.return?.();
  return next;
}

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

function bindMember(name: string, type: string, definitions: Definitions, targetOf: (args: unknown[]) => Target) {
  const usual = Object.hasOwn(STAND_INS, name) ? STAND_INS[name] : name;
  const twin = usual.endsWith("Async") ? usual.slice(0, -"Async".length) : `${usual}Sync`;
  const adapt = adapterFor((parseSignature(type) as Signature).result, definitions);
  return new HostFunction(type, (args, mustBlock) => {
    const target = targetOf(args);
    if (savesBytes(name, target, args)) return (target.saveBuffer as Method)(args[0]);
    const result = (target[mustBlock && twin in target ? twin : usual] as Method)(...args);
    if (!adapt) return result;
    return result instanceof Promise ? result.then(adapt) : adapt(result);
  });
}

function bindTable(table: string, target: Target, definitions: Definitions): Target {
  const bound: Target = {};
  for (const [name, type] of definitions.tables.get(table) ?? []) {
    if (definitions.tables.has(type)) bound[name] = bindTable(type, target[name] as Target, definitions);
    else bound[name] = parseSignature(type) ? bindMember(name, type, definitions, () => target) : target[name];
  }
  return bound;
}

/** The table that `require` gives for one of our modules, which is loaded now. */
export function bindModule(module: ModuleName, overrides?: Target): Target {
  return bindTable("Module", { ...MODULES[module](), ...overrides }, definitionsOf(module));
}

/** The classes whose objects stay in JavaScript, each with the module that declares it. */
const CLASSES: [name: string, module: ModuleName][] = [
  ["XmlNode", "xml"],
  ["XmlDocument", "xml"],
  ["File", "fs"],
  ["Path", "path"],
  ["XmlWriter", "xml"],
];

const classNames = new WeakMap<object, string | undefined>();

/** The name of the class of `value` if it is one of ours. Going by name leaves unused modules unloaded. */
export function classNameOf(value: unknown): string | undefined {
  const prototype = typeof value === "object" && value !== null ? Object.getPrototypeOf(value) : null;
  if (prototype === null) return undefined;
  if (!classNames.has(prototype)) {
    const own = CLASSES.find(([name]) => name === prototype.constructor?.name);
    classNames.set(prototype, own ? own[0] : classNameOf(prototype));
  }
  return classNames.get(prototype);
}

/** The place of a class in `bindClasses()`, from 1. */
export const classNumber = (name: string): number => CLASSES.findIndex(([candidate]) => candidate === name) + 1;

const equalPaths = new HostFunction("(a: Path, b: Path) -> boolean", (args) => {
  const [a, b] = args as Path[];
  return a.platform() === b.platform() && a.toString() === b.toString();
});

function bindClass(className: string, definitions: Definitions) {
  const methods: Target = {};
  const getters: Target = {};
  const setters: Target = {};
  for (const [name, type] of definitions.tables.get(className) ?? []) {
    const takeSelf = (args: unknown[]): Target => {
      if (classNameOf(args[0]) === className) return args.shift() as Target;
      throw wrongArgument(`self (write value:${name}(), with a colon)`, className, args[0]);
    };
    if (parseSignature(type)) {
      methods[name] = bindMember(name, type, definitions, takeSelf);
      continue;
    }
    getters[name] = new HostFunction(`(self: ${className}) -> ${type}`, (args) => takeSelf(args)[name]);
    setters[name] = new HostFunction(`(self: ${className}, ${name}: ${type}) -> ()`, (args) => {
      if (!Reflect.set(takeSelf(args), name, args[0])) throw new TypeError(`${className}.${name} is read-only`);
    });
  }
  return { name: className, methods, getters, setters, equals: className === "Path" ? equalPaths : undefined };
}

/** What the runtime needs to make a metatable for each class. */
export const bindClasses = () => CLASSES.map(([name, module]) => bindClass(name, definitionsOf(module)));

// All that depends on the inside of luau-web 1.4 is in this folder.
//
// Its entry point is passed over for three reasons. On Node 24 and later it picks a JSPI build in which pcall
// catches nothing. It has one heap for all runs, which stays broken once it is full. And it can call Luau only
// asynchronously, which is too late for a callback such as the visitor of a walk.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { lazy } from "../../lazy.js";
import { CompileFailure, readCompileFailure } from "./exceptions.js";
import { binaryWithLargerHeap, HEAP_MEGABYTES } from "./heap.js";
import { compileInterpreter, prepareOptimiser } from "./optimiser.js";

/** A Luau function, as luau-web wraps it. */
export type LuauFunction = (...args: unknown[]) => Promise<unknown[]>;

interface Engine {
  LUA_VALUE: symbol;
  _makeLuaState(index: number): number | Promise<number>;
  _luauLoad(state: number, source: number, name: number): number;
  _getLuaValue(state: number, position: number): number;
  _luaPcall(state: number, reference: number, args: number): number;
  luauToJsValue(index: number, state: number, value: unknown): unknown;
}

const STATE_INDEX = 1;

interface Exports {
  memory: { buffer: ArrayBuffer };
  emscripten_stack_get_current(): number;
  _emscripten_stack_restore(top: number): void;
}

type Imports = Record<string, Record<string, (...args: number[]) => unknown>>;

interface Factory {
  create(settings: object): Promise<Engine>;
  module: object;
}

async function importFactory(): Promise<Factory> {
  let entry: string;
  try {
    entry = require.resolve("luau-web");
  } catch (cause) {
    const message =
      'Running Luau needs the package "luau-web", which is optional. Install it: npm install luau-web@1.4.0';
    throw Object.assign(new Error(message, { cause }), { code: "MODULE_NOT_FOUND" });
  }
  const script = new URL("lib/Luau.Web.Asyncify.js", pathToFileURL(entry));
  const binary = binaryWithLargerHeap(readFileSync(script, "latin1"));
  if (binary === undefined)
    throw new Error('Running Luau needs version 1.4.0 of "luau-web": npm install luau-web@1.4.0');
  const create = (await import(script.href)).default;
  prepareOptimiser();
  return { create, module: new WebAssembly.Module(binary) };
}

const factory = lazy(importFactory);

/** The VM cannot go on, so a script may not catch this. */
export class VmFailure extends Error {}

function explain(error: unknown): VmFailure {
  if (error instanceof VmFailure) return error;
  const text = error instanceof Error ? error.message : String(error);
  if (/\bOOM\b|not enough memory/.test(text)) {
    return new VmFailure(`out of memory: the Luau heap of ${HEAP_MEGABYTES} MB is full`);
  }
  if (error instanceof RangeError) return new VmFailure("stack overflow: calls such as pcall are nested too deeply");
  return new VmFailure(`the Luau VM failed: ${text}`, { cause: error });
}

/** One Luau state with a heap of its own. */
export class Vm {
  /**
   * The hook on `os.time`, which is the fastest way for Luau to call the host. It returns false if the call really asks
   * for the time.
   */
  onClockCall = (): boolean => false;
  #engine!: Engine;
  #exports!: Exports;
  #state = 0;
  readonly #glue = {
    luaValueCache: new Map(),
    jsValueCache: new Map(),
    jsValueReverse: new Map(),
    transactionData: {} as Record<number, unknown>,
    nextJSRef: -1,
    nextTXKey: 0,
  };

  static async create(): Promise<Vm> {
    const vm = new Vm();
    const { create, module } = await factory();
    vm.#engine = await create({
      instantiateWasm: (imports: Imports, done: (instance: object) => void) => done(vm.#instantiate(module, imports)),
      LUA_VALUE: Symbol(),
      JS_VALUE: Symbol(),
      JS_MUTABLE: Symbol(),
      states: { [STATE_INDEX]: vm.#glue },
      // What it would print is also thrown.
      printErr() {},
    });
    vm.#state = await vm.#engine._makeLuaState(STATE_INDEX);
    await compileInterpreter(() => vm.call(vm.compile("", "") as LuauFunction));
    return vm;
  }

  #instantiate(module: object, imports: Imports): object {
    const env: Imports[string] = {
      ...imports.env,
      emscripten_date_now: () => (this.onClockCall() ? 0 : Date.now()),
      // It was built without C++'s exceptions, which the compiler uses for some errors.
      __cxa_throw: (exception) => {
        throw readCompileFailure(this.heap, exception);
      },
    };
    const instance = new WebAssembly.Instance(module, { ...imports, env });
    this.#exports = instance.exports as Exports;
    return instance;
  }

  /** It never moves, since it cannot grow. */
  get heap(): Buffer {
    return Buffer.from(this.#exports.memory.buffer);
  }

  /** The compiled chunk, or the compiler's message. */
  compile(source: string, name: string): LuauFunction | string {
    const outcome = this.#load(source, name);
    if (!(outcome instanceof CompileFailure)) return outcome;
    // With too many errors it tells of none, so it is given less until it does.
    for (let failure: unknown = outcome, text = source; failure instanceof CompileFailure && failure.isErrorLimit; ) {
      text = failure.textBefore(text);
      failure = this.#load(text, name);
      if (typeof failure === "string") return failure;
    }
    return outcome.line ? `${name}:${outcome.line}: ${outcome.message}` : `${name}: ${outcome.message}`;
  }

  #load(source: string, name: string): LuauFunction | string | CompileFailure {
    const engine = this.#engine;
    const top = this.#exports.emscripten_stack_get_current();
    try {
      // The line break keeps an empty source from being taken for a missing one.
      engine._luauLoad(this.#state, this.#deposit(`${source}\n`), this.#deposit(`@${name}`));
      const value = JSON.parse(this.#withdraw(engine._getLuaValue(this.#state, -1)) as string);
      return engine.luauToJsValue(STATE_INDEX, this.#state, value) as LuauFunction | string;
    } catch (error) {
      if (!(error instanceof CompileFailure)) throw explain(error);
      this.#exports._emscripten_stack_restore(top);
      return error;
    }
  }

  /** Calls a function that may wait for promises, and that catches its own errors. */
  async call(target: LuauFunction, ...args: unknown[]): Promise<unknown[]> {
    try {
      return await target(...args);
    } catch (error) {
      throw explain(error);
    }
  }

  /** Calls a function while Luau is calling us. It must not wait. */
  callNow(target: LuauFunction): void {
    const { ref } = Reflect.get(target, this.#engine.LUA_VALUE);
    const key = this.#deposit([]);
    let status: number;
    try {
      status = this.#engine._luaPcall(this.#state, ref, key);
    } catch (error) {
      throw explain(error);
    }
    const [result] = this.#withdraw(key) as [{ error?: string }];
    if (status !== 0) throw new Error(result.error);
  }

  #deposit(value: unknown): number {
    this.#glue.transactionData[this.#glue.nextTXKey] = value;
    return this.#glue.nextTXKey++;
  }

  #withdraw(key: number): unknown {
    const value = this.#glue.transactionData[key];
    delete this.#glue.transactionData[key];
    return value;
  }
}

// All that depends on the inside of luau-web 1.4 is in this file and in heap.ts.
//
// Its entry point is passed over for three reasons. On Node 24 and later it picks a JSPI build in which pcall
// catches nothing. It has one heap for all runs, which stays broken once it is full. And it can call Luau only
// asynchronously, which is too late for a callback such as the visitor of a walk.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { lazy } from "../lazy.js";
import { binaryWithLargerHeap, HEAP_MEGABYTES } from "./heap.js";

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

type Factory = (settings: object) => Promise<Engine>;

async function importFactory(): Promise<Factory> {
  let entry: string;
  try {
    entry = require.resolve("luau-web");
  } catch (cause) {
    const message = 'Running Luau needs the package "luau-web", which is optional. Install it: npm install luau-web';
    throw Object.assign(new Error(message, { cause }), { code: "MODULE_NOT_FOUND" });
  }
  const script = new URL("lib/Luau.Web.Asyncify.js", pathToFileURL(entry));
  const create: Factory = (await import(script.href)).default;
  const binary = binaryWithLargerHeap(readFileSync(script, "latin1"));
  if (binary === undefined) return create;
  const module = new WebAssembly.Module(binary);
  const instantiateWasm = (imports: object, done: (instance: object) => void) =>
    done(new WebAssembly.Instance(module, imports));
  return (settings) => create({ ...settings, instantiateWasm });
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

/** Indexing a Map is the one way from Luau into JavaScript that does not unwind the VM's stack, so it is the fastest. */
class Port extends Map<string, unknown> {
  override get: (key: string) => unknown;

  constructor(answer: (key: string) => unknown) {
    super();
    this.get = answer;
  }

  override has(): boolean {
    return true;
  }
}

/** A value that runs `answer` whenever Luau indexes it. */
export const port = (answer: (key: string) => unknown): object => new Port(answer);

/** One Luau state with a heap of its own. */
export class Vm {
  #engine!: Engine;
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
    vm.#engine = await (await factory())({
      LUA_VALUE: Symbol(),
      JS_VALUE: Symbol(),
      JS_MUTABLE: Symbol(),
      states: { [STATE_INDEX]: vm.#glue },
      // What it would print is also thrown.
      printErr() {},
    });
    vm.#state = await vm.#engine._makeLuaState(STATE_INDEX);
    return vm;
  }

  /** The compiled chunk, or the compiler's message. */
  compile(source: string, name: string): LuauFunction | string {
    const engine = this.#engine;
    try {
      // The line break keeps an empty source from being taken for a missing one.
      engine._luauLoad(this.#state, this.#deposit(`${source}\n`), this.#deposit(`@${name}`));
      const value = JSON.parse(this.#withdraw(engine._getLuaValue(this.#state, -1)) as string);
      return engine.luauToJsValue(STATE_INDEX, this.#state, value) as LuauFunction | string;
    } catch (error) {
      throw explain(error);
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

  /** Calls a function from text to text while Luau is calling us. It must not wait. */
  callNow(target: LuauFunction, text: string): string {
    const { ref } = Reflect.get(target, this.#engine.LUA_VALUE);
    const key = this.#deposit([text]);
    let status: number;
    try {
      status = this.#engine._luaPcall(this.#state, ref, key);
    } catch (error) {
      throw explain(error);
    }
    const [result] = this.#withdraw(key) as [{ value: string; error?: string }];
    if (status !== 0) throw new Error(result.error);
    return result.value;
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

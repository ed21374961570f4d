import { setImmediate as nextTurn } from "node:timers/promises";
import type { XmlNode } from "../dom/node.js";
import { File } from "../fs/file.js";
import type { XmlWriter } from "../stream/writer.js";
import { chunks, RUNTIME_NAME } from "./chunks.js";
import { classNameOf, classNumber } from "./classes.js";
import { conversionFor } from "./conversions.js";
import { decode, ModuleGiven, type References, type Slot } from "./decode.js";
import { encode } from "./encode.js";
import { type Frame, messageOf, uncaught } from "./errors.js";
import { Handles } from "./handles.js";
import { GIVES, HostFunction } from "./host-function.js";
import { Shapes } from "./shapes.js";
import { type LuauFunction, type Vm, VmFailure } from "./vm/vm.js";
import { findPage, STATUS, TAG, type Tokens, Wire } from "./wire.js";

/** Calls after which the event loop gets a turn, so that timers, output and finalizers are not starved. */
const CALLS_PER_TURN = 4096;
const CALLS_PER_BATCH = 128;

const RESULT: Slot = { name: "a result", conversion: conversionFor("unknown") };

/** Carries a Luau error through the JavaScript that lies between a callback and its caller. */
class Raised extends Error {}

function aboutModule({ message }: Error, { name }: HostFunction): Error {
  const advice = name && `; write ${name}(…), with a dot, not ${name.replace(/\.(?=\w+$)/, ":")}(…)`;
  return new TypeError(message + advice);
}

/** What a script is run with. `host` holds the functions that the runtime calls for `print` and `require`. */
export interface Setup {
  host: Record<string, HostFunction>;
  classes: object[];
  file: string;
  args: string[];
}

/** The JavaScript half of the bridge, for one run. */
export class Bridge {
  readonly #vm: Vm;
  readonly #handles = new Handles();
  #wire!: Wire;
  #shapes!: Shapes;
  #awaited: Promise<void> | undefined;
  /** Luau can read a Map without waiting. */
  readonly #chunks = new Map<"latest", LuauFunction>();
  #callBack!: LuauFunction;
  #callbackDepth = 0;
  #callbacksMade = 0;
  #calls = 0;
  #hasEnded = false;
  #isSending = false;
  #lastError: unknown;

  readonly #references: References = {
    object: (id) => this.#handles.get(id),
    callback: (id, slot, depth) => {
      this.#callbacksMade++;
      return (...args: unknown[]) => this.#runCallback(id, args, slot, depth);
    },
  };

  constructor(vm: Vm) {
    this.#vm = vm;
  }

  /** Compiles a chunk for the runtime to fetch. Gives the compiler's message if it cannot. */
  compile(source: string, name: string): string | undefined {
    const chunk = this.#vm.compile(source, name);
    if (typeof chunk === "string") return chunk;
    this.#chunks.set("latest", chunk);
    return undefined;
  }

  /** Runs the script, gives what it returned, and closes what it left open. */
  async run(setup: Setup): Promise<unknown[]> {
    const [runtime, ...parts] = chunks().map((source) => {
      const chunk = this.#vm.compile(source, RUNTIME_NAME);
      if (typeof chunk === "string") throw new VmFailure(chunk);
      return chunk;
    });
    const sweep = new HostFunction("(live: buffer) -> ()", ([live]) => this.#handles.sweep(live as Uint8Array));
    try {
      const [callBack, main] = (await this.#vm.call(
        runtime,
        this.#chunks,
        () => this.#awaited,
        ...parts,
      )) as LuauFunction[];
      this.#callBack = callBack;
      this.#connect();
      this.#send({ ...setup, host: { ...setup.host, sweep } }, STATUS.value);
      await this.#vm.call(main);
      return this.#results(this.#wire.receive());
    } finally {
      this.#hasEnded = true;
      this.#handles.closeAll();
    }
  }

  #connect(): void {
    const page = findPage(this.#vm.heap);
    if (!page) throw new VmFailure("the Luau VM failed: its memory is not laid out as in luau-web 1.4");
    const wire = new Wire(page);
    this.#wire = wire;
    this.#shapes = new Shapes(wire);
    this.#vm.onClockCall = () => {
      if (wire.isIdle) return false;
      if (wire.handleRequest()) this.#call(wire.receive());
      return true;
    };
  }

  #results(tokens: Tokens): unknown[] {
    const object = (id: number) => {
      const returned = this.#handles.get(id) as object;
      this.#handles.disown(returned);
      return returned;
    };
    const values: unknown[] = [];
    while (!tokens.isAtEnd) values.push(decode(tokens, RESULT, { ...this.#references, object }));
    if (tokens.head === STATUS.value) return values;
    throw uncaught(String(values[0]), values[1] as Frame[], this.#lastError);
  }

  #call(tokens: Tokens): void {
    const target = this.#handles.get(tokens.head) as HostFunction;
    try {
      const callbacksBefore = this.#callbacksMade;
      const args = this.#arguments(target, tokens);
      const canWait = this.#callbackDepth === 0;
      let result = target.invoke(args, !canWait || this.#callbacksMade > callbacksBefore);
      this.#calls += target.gives === GIVES.batch ? CALLS_PER_BATCH : 1;
      if (canWait && this.#calls >= CALLS_PER_TURN) {
        this.#calls = 0;
        if (!(result instanceof Promise)) result = nextTurn(result);
      }
      if (result instanceof Promise) this.#await(result, target);
      else this.#send(result, undefined, target.givesString);
    } catch (error) {
      this.#sendError(error instanceof ModuleGiven ? aboutModule(error, target) : error);
    }
  }

  #await(result: Promise<unknown>, { givesString }: HostFunction): void {
    this.#awaited = result
      .then((value) => this.#send(value, undefined, givesString))
      .catch((error) => this.#sendError(error));
    this.#wire.begin();
    this.#wire.finish(STATUS.wait);
  }

  #arguments(target: HostFunction, tokens: Tokens): unknown[] {
    const args: unknown[] = [];
    while (!tokens.isAtEnd) {
      const slot = target.slot(args.length);
      const value = decode(tokens, slot, this.#references);
      args.push(slot.conversion.finish ? slot.conversion.finish(value, slot.name) : value);
    }
    return args;
  }

  #runCallback(id: number, args: unknown[], slot: Slot, depth: number): unknown {
    if (this.#hasEnded) throw new Error("The Luau script that gave this callback has ended");
    this.#send([id, args.length, ...args]);
    this.#callbackDepth++;
    try {
      this.#vm.callNow(this.#callBack);
    } finally {
      this.#callbackDepth--;
    }
    const tokens = this.#wire.receive();
    if (tokens.head === STATUS.raised) throw new Raised("A Luau callback raised an error");
    const { conversion } = slot;
    return decode(
      tokens,
      { name: `the result of ${slot.name}`, conversion: conversion.results ?? conversion },
      this.#references,
      depth,
    );
  }

  /** Without a status, it is a value that may ask for a sweep. */
  #send(value: unknown, status?: number, bytesAsString = false): void {
    this.#wire.begin();
    this.#shapes.refresh(this.#isSending);
    this.#isSending = true;
    encode(value, this.#wire, this.#refer, bytesAsString);
    this.#isSending = false;
    this.#wire.finish(status ?? this.#handles.status());
  }

  #sendError(error: unknown): void {
    if (error instanceof VmFailure) throw error;
    if (error instanceof Raised) {
      this.#send(undefined, STATUS.raised);
      return;
    }
    this.#lastError = error;
    this.#send(messageOf(error), STATUS.error);
  }

  readonly #refer = (value: object): boolean => {
    const className = classNameOf(value);
    if (className === "XmlNode") {
      const shape = this.#shapes.numberOf(value as XmlNode);
      this.#wire.putHandle(TAG.node, this.#handles.idOf(value), shape);
    } else if (className !== undefined) {
      if (value instanceof File) this.#handles.own(value, () => value.closeSync());
      if (className === "XmlWriter") this.#handles.own(value, () => (value as XmlWriter)[Symbol.dispose]());
      this.#wire.putHandle(TAG.object, this.#handles.idOf(value), classNumber(className));
    } else if (value instanceof HostFunction) {
      if (value.close) this.#handles.own(value, value.close);
      this.#wire.putHandle(TAG.function, this.#handles.idOf(value), value.gives);
    } else return false;
    return true;
  };
}

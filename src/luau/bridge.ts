import { setImmediate as nextTurn } from "node:timers/promises";
import { File } from "../fs/file.js";
import type { XmlWriter } from "../stream/writer.js";
import { classNameOf, classNumber, HostFunction } from "./binding.js";
import { chunks, RUNTIME_NAME } from "./chunks.js";
import { conversionFor } from "./conversions.js";
import { decode, type References, type Slot } from "./decode.js";
import { encode } from "./encode.js";
import { Handles } from "./handles.js";
import { type LuauFunction, port, type Vm, VmFailure } from "./vm.js";
import { FROM_LUAU, SEPARATOR, STATUS, Tokens } from "./wire.js";

/** Calls after which the event loop gets a turn, so that timers, output and finalizers are not starved. */
const CALLS_PER_TURN = 4096;

const RESULT: Slot = { name: "a result", conversion: conversionFor("unknown") };

/** Carries a Luau error through the JavaScript that lies between a callback and its caller. */
class Raised extends Error {}

/** The message for Luau, where an error is a string: the code ends its first line, unless it is there already. */
function messageOf(error: unknown): string {
  const { message = String(error), code } = Object(error) as { message?: string; code?: unknown };
  return typeof code !== "string" || message.startsWith(code) ? message : message.replace(/$/m, ` [${code}]`);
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
  #incoming: string[] = [];
  /** The pages that Luau has yet to fetch, the next one last. */
  #outgoing: string[] = [];
  #awaited: Promise<string> | undefined;
  #chunk: LuauFunction | undefined;
  #callBack!: LuauFunction;
  #callbackDepth = 0;
  #callbacksMade = 0;
  #calls = 0;
  #hasEnded = false;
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
    this.#chunk = chunk;
    return undefined;
  }

  /** Runs the script, gives what it returned, and closes what it left open. */
  async run(setup: Setup): Promise<unknown[]> {
    const [runtime, wire] = [chunks().runtime, chunks().wire].map((source) => {
      const chunk = this.#vm.compile(source, RUNTIME_NAME);
      if (typeof chunk === "string") throw new VmFailure(chunk);
      return chunk;
    });
    const sweep = new HostFunction("(live: buffer) -> ()", ([live]) => this.#handles.sweep(live as Uint8Array));
    try {
      const answer = port((page) => this.#answer(page));
      const [callBack, main] = (await this.#vm.call(runtime, answer, () => this.#awaited, wire)) as LuauFunction[];
      this.#callBack = callBack;
      const [page] = await this.#vm.call(main, this.#send({ ...setup, host: { ...setup.host, sweep } }, STATUS.value));
      return this.#results(this.#receive(page as string));
    } finally {
      this.#hasEnded = true;
      this.#handles.closeAll();
    }
  }

  #results(tokens: Tokens): unknown[] {
    const status = tokens.next();
    const object = (id: number) => {
      const returned = this.#handles.get(id) as object;
      this.#handles.disown(returned);
      return returned;
    };
    const values: unknown[] = [];
    while (!tokens.isAtEnd) values.push(decode(tokens, RESULT, { ...this.#references, object }));
    if (status === STATUS.value) return values;
    const message = String(values[0]);
    const cause = this.#lastError;
    if (cause === undefined || !message.endsWith(messageOf(cause))) throw new Error(message);
    const { code } = Object(cause);
    throw Object.assign(new Error(message, { cause }), code === undefined ? {} : { code });
  }

  #answer(page: string): unknown {
    switch (page[0]) {
      case FROM_LUAU.lastPage:
        return this.#call(this.#receive(page));
      case FROM_LUAU.page:
        this.#incoming.push(page.slice(1));
        return undefined;
      case FROM_LUAU.nextPage:
        return this.#outgoing.pop();
      default:
        return this.#chunk;
    }
  }

  #receive(lastPage: string): Tokens {
    const start = lastPage.indexOf(SEPARATOR);
    const text = lastPage.slice(start + 1);
    if (this.#incoming.length === 0) return new Tokens(text);
    // A stack overflow in Luau can leave the pages of an unfinished message before these.
    const earlier = this.#incoming.slice(this.#incoming.length - Number(lastPage.slice(1, start)));
    this.#incoming = [];
    return new Tokens([...earlier, text].join(SEPARATOR));
  }

  #call(tokens: Tokens): string {
    try {
      const target = this.#handles.get(Number(tokens.next())) as HostFunction;
      const callbacksBefore = this.#callbacksMade;
      const args = this.#arguments(target, tokens);
      const canWait = this.#callbackDepth === 0;
      let result = target.invoke(args, !canWait || this.#callbacksMade > callbacksBefore);
      if (canWait && ++this.#calls % CALLS_PER_TURN === 0 && !(result instanceof Promise)) result = nextTurn(result);
      if (!(result instanceof Promise)) return this.#send(result, undefined, target.givesString);
      this.#awaited = result
        .then((value) => this.#send(value, undefined, target.givesString))
        .catch((error) => this.#sendError(error));
      return STATUS.wait;
    } catch (error) {
      return this.#sendError(error);
    }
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
    let tokens: Tokens;
    this.#callbackDepth++;
    try {
      tokens = this.#receive(this.#vm.callNow(this.#callBack, this.#send([id, args.length, ...args])));
    } finally {
      this.#callbackDepth--;
    }
    if (tokens.next() === STATUS.raised) throw new Raised("A Luau callback raised an error");
    return decode(tokens, { ...slot, name: `the result of ${slot.name}` }, this.#references, depth);
  }

  /** Queues a message and gives its first page. Without a status, it is a value that may ask for a sweep. */
  #send(value: unknown, status?: string, bytesAsString = false): string {
    const pages = encode(value, this.#refer, bytesAsString);
    this.#outgoing = pages.finish(status ?? this.#handles.status()).reverse();
    return this.#outgoing.pop() as string;
  }

  #sendError(error: unknown): string {
    if (error instanceof VmFailure) throw error;
    if (error instanceof Raised) return this.#send(undefined, STATUS.raised);
    this.#lastError = error;
    return this.#send(messageOf(error), STATUS.error);
  }

  readonly #refer = (value: object): string | undefined => {
    if (value instanceof HostFunction) {
      if (value.close) this.#handles.own(value, value.close);
      return `c${this.#handles.idOf(value)}`;
    }
    const className = classNameOf(value);
    if (className === undefined) return undefined;
    if (value instanceof File) this.#handles.own(value, () => value.closeSync());
    if (className === "XmlWriter") this.#handles.own(value, () => (value as XmlWriter).abort());
    return `h${classNumber(className)}${this.#handles.idOf(value)}`;
  };
}

// Node's side of N-API, as far as native/binding uses it. Each function takes an `env` first, and gives a status.
import type { GrowableMemory, Memory } from "./memory.js";
import type { Values } from "./values.js";

/** What native/binding/wasm/module.cpp and the toolchain export. */
export interface Module {
  memory: GrowableMemory;
  _initialize(): void;
  start(exports: number): void;
  [startOfPart: `start_${string}`]: (exports: number) => void;
  invoke(callback: number, info: number): number;
  finalize(callback: number, data: number): void;
  stackSave(): number;
  stackRestore(pointer: number): void;
}

/** From N-API's napi_status and napi_valuetype. */
const [OK, INVALID_ARGUMENT, PENDING_EXCEPTION] = [0, 1, 10];
const TYPES = ["undefined", "null", "boolean", "number", "string", "symbol", "object", "function"];
/** The words of a napi_property_descriptor. */
const Descriptor = { name: 0, method: 2, data: 7 } as const;

/** Half of the module's stack, whose end nothing guards. The other half is for the call that starts there. */
const MOST_STACK_BYTES = 512 << 10;

type Callable = (...args: unknown[]) => unknown;
type Import = (...numbers: number[]) => number;
type Wrapped = { data: number; finalizer: number };

/** `calls` counts the calls into the module that have ended. */
export function nodeApi(
  module: () => Module,
  memory: Memory,
  values: Values,
  calls: { count: number },
): Record<string, Import> {
  const references = new Map<number, unknown>();
  const wrapped = new WeakMap<object, Wrapped>();
  const finalizers = new FinalizationRegistry<Wrapped>(({ finalizer, data }) => module().finalize(finalizer, data));
  let pending: { error: unknown } | undefined;
  let callData = 0;
  let stackTop = 0;

  const word = (out: number, value: number): number => {
    memory.words[out >>> 2] = value;
    return OK;
  };
  const flag = (out: number, value: boolean): number => {
    memory.bytes[out >>> 0] = Number(value);
    return OK;
  };
  const give = (out: number, value: unknown): number => word(out, values.add(value));
  const is = (value: number, type: string): boolean => typeof values.get(value) === type;
  const fail = (error: unknown): number => {
    pending ??= { error };
    return OK;
  };

  /** The `info` of a call is the index of the first of its six arguments. */
  const functionFor =
    (callback: number, data: number): Callable =>
    (a, b, c, d, e, f) => {
      const { invoke, stackSave, stackRestore } = module();
      const stack = stackSave();
      // The caller's entities and functions can call in again, without end.
      if (stack > stackTop) stackTop = stack;
      else if (stackTop - stack > MOST_STACK_BYTES) throw new RangeError("Maximum call stack size exceeded");
      const info = values.add(a);
      try {
        values.add(b);
        values.add(c);
        values.add(d);
        values.add(e);
        values.add(f);
        callData = data;
        const result = values.get(invoke(callback, info));
        if (pending) throw pending.error;
        return result;
      } catch (error) {
        pending = undefined;
        // An exception of the runtime's own, such as a stack overflow, leaves the module's frames without ending them.
        stackRestore(stack);
        throw error;
      } finally {
        values.dropTo(info);
        calls.count++;
      }
    };

  return {
    napi_define_properties(_, target, _one, descriptor) {
      const field = (index: number): number => memory.words[(descriptor >>> 2) + index];
      const name = memory.terminated(field(Descriptor.name));
      values.get<Record<string, unknown>>(target)[name] = functionFor(field(Descriptor.method), field(Descriptor.data));
      return OK;
    },
    napi_get_cb_info(_, info, arity, args, _receiver, data) {
      const { words } = memory;
      for (let i = 0; i < words[arity >>> 2]; i++) words[(args >>> 2) + i] = info + i;
      return word(data, callData);
    },
    napi_call_function(_, _receiver, target, count, args, out) {
      if (pending) return PENDING_EXCEPTION;
      const list = Array.from(memory.words.subarray(args >>> 2, (args >>> 2) + count), (arg) => values.get(arg));
      try {
        return give(out, values.get<Callable>(target)(...list));
      } catch (error) {
        fail(error);
        return PENDING_EXCEPTION;
      }
    },
    napi_throw: (_, error) => fail(values.get(error)),
    napi_throw_error: (_, _code, message) => fail(new Error(memory.terminated(message))),
    napi_is_exception_pending: (_, out) => flag(out, pending !== undefined),
    napi_open_handle_scope: (_, out) => word(out, values.count),
    napi_close_handle_scope(_, scope) {
      values.dropTo(scope);
      return OK;
    },

    napi_typeof: (_, value, out) =>
      word(out, TYPES.indexOf(values.get(value) === null ? "null" : typeof values.get(value))),
    napi_get_value_uint32: (_, value, out) => (is(value, "number") ? word(out, values.get(value)) : INVALID_ARGUMENT),
    napi_get_value_bool: (_, value, out) => (is(value, "boolean") ? flag(out, values.get(value)) : INVALID_ARGUMENT),
    napi_get_value_double(_, value, out) {
      if (!is(value, "number")) return INVALID_ARGUMENT;
      memory.doubles[out >>> 3] = values.get(value);
      return OK;
    },
    napi_get_value_string_utf16(_, value, units, room, out) {
      if (!is(value, "string")) return INVALID_ARGUMENT;
      if (units === 0) return word(out, values.get<string>(value).length);
      const text = values.get<string>(value).slice(0, room - 1);
      memory.writeUtf16(text, units);
      return word(out, text.length);
    },
    napi_is_array: (_, value, out) => flag(out, Array.isArray(values.get(value))),
    napi_get_array_length: (_, value, out) =>
      Array.isArray(values.get(value)) ? word(out, values.get<unknown[]>(value).length) : INVALID_ARGUMENT,
    napi_get_element: (_, list, index, out) =>
      is(list, "object") ? give(out, values.get<unknown[]>(list)[index]) : INVALID_ARGUMENT,
    napi_get_named_property: (_, target, key, out) =>
      is(target, "object")
        ? give(out, values.get<Record<string, unknown>>(target)[memory.terminated(key)])
        : INVALID_ARGUMENT,

    napi_get_undefined: (_, out) => give(out, undefined),
    napi_get_boolean: (_, value, out) => give(out, value !== 0),
    napi_create_uint32: (_, value, out) => give(out, value >>> 0),
    napi_create_double: (_, value, out) => give(out, value),
    napi_create_string_latin1: (_, text, length, out) => give(out, memory.latin1(text, length)),
    napi_create_string_utf16: (_, text, length, out) => give(out, memory.utf16(text, length)),
    napi_create_object: (_, out) => give(out, {}),
    napi_create_array: (_, out) => give(out, []),
    napi_set_element(_, list, index, item) {
      values.get<unknown[]>(list)[index] = values.get(item);
      return OK;
    },

    // A reference is known by where it is stored. All are strong: they go when this instance does.
    napi_create_reference(_, value, _count, out) {
      references.set(out, values.get(value));
      return word(out, out);
    },
    napi_get_reference_value: (_, reference, out) => give(out, references.get(reference)),
    napi_delete_reference: (_, reference) => (references.delete(reference) ? OK : INVALID_ARGUMENT),

    // Only resources are wrapped, so to be wrapped is to have their tag.
    napi_type_tag_object: () => OK,
    napi_check_object_type_tag: (_, value, _tag, out) => flag(out, wrapped.has(values.get(value))),
    napi_wrap(_, value, data, finalizer) {
      const entry = { data, finalizer };
      wrapped.set(values.get(value), entry);
      finalizers.register(values.get(value), entry, entry);
      return OK;
    },
    napi_unwrap: (_, value, out) => word(out, (wrapped.get(values.get(value)) as Wrapped).data),
    napi_remove_wrap(_, value, out) {
      const entry = wrapped.get(values.get(value)) as Wrapped;
      wrapped.delete(values.get(value));
      finalizers.unregister(entry);
      return word(out, entry.data);
    },
  };
}

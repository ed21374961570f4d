/** Such as "Date" or "Map". Unlike `instanceof`, it holds across realms. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice("[object ".length, -1);

/** Names a value for an error message, without running any of its code. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  if (tagOf(value) === "Promise") return "a promise";
  return isBytes(value) ? "bytes" : "an object";
}

/** The one wording of every argument error. */
export function wrongArgument(parameter: string, expected: string, received: unknown): TypeError {
  return new TypeError(`Expected ${expected} for ${parameter}, but received ${describe(received)}`);
}

/** Names the kind of a real typed array, and nothing else, whatever it claims. */
const typedArrayKind = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Uint8Array.prototype), Symbol.toStringTag)
  ?.get as () => string | undefined;

/** True for a Uint8Array or a Buffer of any realm. */
export const isBytes = (value: unknown): value is Uint8Array => typedArrayKind.call(value) === "Uint8Array";

/** True for an object literal of any realm, and for an object without a prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function expectString(value: unknown, parameter: string): string {
  if (typeof value !== "string") throw wrongArgument(parameter, "a string", value);
  return value;
}

export function expectBoolean(value: unknown, parameter: string): boolean {
  if (typeof value !== "boolean") throw wrongArgument(parameter, "a boolean", value);
  return value;
}

export function expectFunction<T>(value: T, parameter: string): T {
  if (typeof value !== "function") throw wrongArgument(parameter, "a function", value);
  return value;
}

export function expectOneOf<const T>(value: unknown, parameter: string, allowed: readonly T[]): T {
  if (!allowed.includes(value as T)) throw wrongArgument(parameter, allowed.map(describe).join(" or "), value);
  return value as T;
}

/** Throws a TypeError if `value` does not suit `parameter`. */
export type Check = (value: unknown, parameter: string) => unknown;

/** Checks each option that is set, refuses unknown ones, and returns a copy that getters cannot change. */
export function expectOptions<T extends object>(
  value: T | undefined,
  parameter: string,
  checks: { readonly [K in keyof T]-?: Check },
): T {
  const checked: Record<string, unknown> = {};
  if (value === undefined) return checked as T;
  if (!isPlainObject(value)) throw wrongArgument(parameter, "an object", value);
  for (const [key, option] of Object.entries(value)) {
    if (!Object.hasOwn(checks, key)) {
      throw new TypeError(`Unknown option ${parameter}.${key}; the options are ${Object.keys(checks).join(", ")}`);
    }
    if (option !== undefined) checked[key] = checks[key as keyof T](option, `${parameter}.${key}`) ?? option;
  }
  return checked as T;
}

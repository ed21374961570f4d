import { wrongArgument } from "../arguments.js";

/** As in Lua, true is success and false is failure. */
export function exitCodeFrom(code: unknown): number {
  if (code === undefined || typeof code === "boolean") return code === false ? 1 : 0;
  if (!Number.isInteger(code) || Math.abs(code as number) >= 2 ** 31)
    throw wrongArgument("code", "a whole number or a boolean", code);
  return code as number;
}

// The caller's own XPath functions.
import type { QueryOptions } from "../../types/addon.js";
import { wrongArgument } from "../arguments.js";
import { type Address, access, nodeFor, scatteredNodeList } from "../engine/handles.js";

type Scalar = string | number | boolean;

/** As a method, so that a function may declare which of these types it takes. */
export type FunctionFor<Node> = {
  call(...args: (Scalar | readonly (Node | string)[])[]): Scalar | Node | readonly Node[];
}["call"];

const isScalar = (value: unknown): value is Scalar => /^(string|number|boolean)$/.test(typeof value);

export function ownFunctions(
  functions: [string, FunctionFor<unknown>][],
  { store, island }: Address,
  strangers: Address["island"][],
): Pick<QueryOptions, "functionNames" | "callFunction"> {
  const itemFor = (item: string | [number, number]): unknown => {
    if (typeof item === "string") return item;
    if (strangers.length === 0) return nodeFor(store, island, item[0], item[1]);
    return scatteredNodeList(store, [island, ...strangers], Uint32Array.from(item))[0];
  };
  return {
    functionNames: functions.map(([name]) => name),
    callFunction(callee, args) {
      const [name, call] = functions[callee];
      const given: unknown = call(...args.map((value) => (Array.isArray(value) ? value.map(itemFor) : value)));
      const result = isScalar(given) ? given : Array.from(Array.isArray(given) ? given : [given], access.addressOf);
      store.check();
      if (isScalar(result)) return result;
      return result.map((address) => {
        if (address?.store === store && address.island === island) return address.handle;
        const expected = "a string, a number, a boolean, or nodes of the tree that is being queried";
        throw wrongArgument(`the result of options.functions.${name}`, expected, given);
      });
    },
  };
}

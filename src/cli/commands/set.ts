import { loadAsync, parseAsync } from "../api.js";
import { type Address, access } from "../engine/handles.js";
import { checkXPathOptions, editMatches } from "../query/xpath.js";
import { type Command, UsageError } from "./arguments.js";
import { forEachInput, inputsFor, readAll } from "./inputs.js";
import { printBytes } from "./output.js";
import { reportFailure, warn } from "./status.js";
import { prepareQuery } from "./xpath.js";

export const set: Command = {
  flags: ["ns", "var", "no-atomic"],
  leading: ["xpath", "value"],
  async run([xpath, value, ...files], flags) {
    if (files.length > 1) throw new UsageError(`set takes one file, not ${files.length}; quote a value with spaces`);
    const query = prepareQuery(xpath, flags);
    if (query.isScalar) throw new UsageError("set needs a query that matches nodes, and this one computes a value");
    await forEachInput(inputsFor(files), async (input) => {
      const { path, name } = input;
      const options = { preserve: true, encoding: flags.encoding, name };
      const doc = await (path === undefined ? parseAsync(await readAll(input), options) : loadAsync(path, options));
      // xpathSet, but it also says whether the file needs saving.
      const top = access.addressOf(doc.node()) as Address;
      const { count, hasChanged } = editMatches(query.text, value, checkXPathOptions(query.options), top);
      if (count === 0) {
        reportFailure();
        warn(`${name}: nothing matches ${xpath}`);
      }
      if (path === undefined) await printBytes(doc.saveBuffer());
      else if (hasChanged) await doc.saveFileAsync(path, { atomic: !flags["no-atomic"] });
    });
  },
};

import { XmlError } from "../../api.js";
import { reasonOf } from "../../engine/error.js";
import { type Command, UsageError } from "../shell/arguments.js";
import { colourFault } from "../shell/colour.js";
import { forEachInput, inputsFor, readChunks } from "../shell/inputs.js";
import { print } from "../shell/output.js";
import { loadSchema } from "../shell/schemas.js";
import { inTermsOfFlags, reportFailure, warn } from "../shell/status.js";

const MOST_FAULTS = 100;

export const validate: Command = {
  flags: ["schema", "root"],
  leading: [],
  async run(files, { schema: paths, root, encoding }) {
    if (!paths) throw new UsageError("validate needs --schema <xsd>");
    const odd = root?.find((name) => !/^(?:\{.*\})?[^\s{}:<>/]+$/.test(name));
    if (odd !== undefined) throw new UsageError(`--root takes a name without a prefix, or {uri}name, not "${odd}"`);
    const schema = loadSchema(paths);
    await forEachInput(inputsFor(files), async (input) => {
      const faults = await schema
        .validateAsync(readChunks(input), { encoding, root, maxErrors: MOST_FAULTS + 1 })
        .catch((error) => {
          // A limit gives no verdict.
          if (error instanceof XmlError && error.code !== "ERR_XML_LIMIT") return [error];
          throw error;
        });
      for (const fault of faults.slice(0, MOST_FAULTS)) {
        reportFailure();
        const reason = fault.code === "ERR_XML_INVALID" ? reasonOf(fault) : inTermsOfFlags(reasonOf(fault));
        print(`${colourFault(`${input.name}:${fault.line ?? 1}:${fault.column ?? 1}:`, reason)}\n`);
      }
      if (faults.length > MOST_FAULTS) warn(`${input.name}: there are more than these ${MOST_FAULTS} faults`);
    });
  },
};

export const types: Command = {
  flags: ["exact"],
  leading: ["xsd"],
  lacksEncoding: true,
  run: async (paths, { exact }) => print(loadSchema(paths).toTypeScript({ exact })),
};

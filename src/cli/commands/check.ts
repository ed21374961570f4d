import { type Declaration, scanAsync, XmlError } from "../../api.js";
import { reasonOf } from "../../engine/error.js";
import type { Command } from "../shell/arguments.js";
import { colourFault } from "../shell/colour.js";
import { forEachInput, inputsFor, readChunks } from "../shell/inputs.js";
import { print } from "../shell/output.js";
import { inTermsOfFlags, reportFailure, warn } from "../shell/status.js";

export const check: Command = {
  flags: [],
  leading: [],
  run: (files, { encoding }) =>
    forEachInput(inputsFor(files), async (input) => {
      const declaration = ({ version }: Declaration): void => {
        if (version === "1.1") warn(`${input.name}: it says XML 1.1, but check knows the rules of 1.0 only`);
      };
      try {
        await scanAsync(readChunks(input), { declaration }, { strict: true, encoding });
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
        reportFailure();
        const place = `${input.name}:${error.line ?? 1}:${error.column ?? 1}:`;
        print(`${colourFault(place, inTermsOfFlags(reasonOf(error)))}\n`);
      }
    }),
};

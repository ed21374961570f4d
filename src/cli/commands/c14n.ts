import { type Command, UsageError } from "../shell/arguments.js";
import { forEachInput, inputsFor } from "../shell/inputs.js";
import { print } from "../shell/output.js";
import { readDocument } from "../shell/reading.js";

export const c14n: Command = {
  flags: ["exclusive", "comments"],
  leading: [],
  async run(files, { encoding, exclusive, comments }) {
    if (files.length > 1) throw new UsageError(`c14n takes one file, not ${files.length}`);
    await forEachInput(inputsFor(files), async (input) => {
      const doc = await readDocument(input, { encoding, strict: true, whitespace: "all" });
      print(doc.canonical({ method: exclusive ? "exclusive" : "1.0", comments }));
    });
  },
};

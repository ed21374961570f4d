import type { Command } from "../shell/arguments.js";
import { EDITING_FLAGS, editAll, editFiles, queryToEdit } from "../shell/editing.js";

export const remove: Command = {
  flags: EDITING_FLAGS,
  leading: ["xpath"],
  async run([xpath, ...files], flags) {
    const query = queryToEdit("remove", xpath, flags);
    await editFiles(files, flags, query, (doc) => editAll(doc, "removeMatches", query));
  },
};

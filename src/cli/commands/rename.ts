import { declaredPrefixOf, isQualifiedName, prefixOf } from "../../convert/characters.js";
import { type Command, UsageError } from "../shell/arguments.js";
import { EDITING_FLAGS, editAll, editFiles, queryToEdit, refuseUnboundPrefix } from "../shell/editing.js";

export const rename: Command = {
  flags: EDITING_FLAGS,
  leading: ["xpath", "name"],
  async run([xpath, name, ...files], flags) {
    const query = queryToEdit("rename", xpath, flags);
    if (!isQualifiedName(name) || declaredPrefixOf(name) !== undefined) {
      throw new UsageError(`rename needs an XML name such as item or dc:title, not "${name}"`);
    }
    const prefix = prefixOf(name);
    await editFiles(files, flags, query, (doc) => {
      for (const node of prefix === "" ? [] : doc.xpath(xpath, query.options)) {
        refuseUnboundPrefix(name, node, `declare it with: luxml set --create '/*/@xmlns:${prefix}' <uri>`);
      }
      return editAll(doc, "renameMatches", query, name);
    });
  },
};

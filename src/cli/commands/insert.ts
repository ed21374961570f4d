import { build, fragment, type Tree, XmlError } from "../../api.js";
import { prefixOf } from "../../convert/characters.js";
import { reasonOf } from "../../engine/error.js";
import { type Command, refuseTogether, UsageError } from "../shell/arguments.js";
import { EDITING_FLAGS, editFiles, queryToEdit, refuseUnboundPrefix } from "../shell/editing.js";

function readFragment(xml: string): Tree {
  try {
    return fragment(xml);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new UsageError(`in the XML to insert, at line ${error.line}, column ${error.column}: ${reasonOf(error)}`);
  }
}

/** What the tree leaves to the file to declare: the names whose prefix it does not bind, and its entities. */
function needsOf(tree: Tree): { names: Set<string>; entities: string[] } {
  const doc = build(["r", tree]);
  const names = doc
    .node()
    .descendants()
    .flatMap((element) => {
      const declared = element.namespaces();
      return [element.name, ...Object.keys(element.attrs())].filter((name) => !Object.hasOwn(declared, prefixOf(name)));
    });
  return { names: new Set(names), entities: doc.unexpandedEntities() };
}

export const insert: Command = {
  flags: ["first", "before", "after", ...EDITING_FLAGS],
  leading: ["xpath", "xml"],
  async run([xpath, xml, ...files], flags) {
    refuseTogether(flags, "first", "before", "after");
    const query = queryToEdit("insert", xpath, flags);
    const tree = readFragment(xml);
    const { names, entities } = needsOf(tree);
    const placement = flags.first ? "prepend" : flags.before ? "before" : flags.after ? "after" : "append";
    await editFiles(files, flags, query, (doc) => {
      if (doc.xpathOne(`(${xpath})[count(. | ../@*) = count(../@*)]`, query.options)) {
        throw new Error("the query matches an attribute, which can hold no XML; `luxml set --create` adds attributes");
      }
      if (entities.length > 0 && !doc.doctype)
        throw new Error(`nothing defines &${entities[0]}; write the character itself`);
      const matches = doc.xpath(xpath, query.options);
      for (const match of matches) {
        const parent = flags.before || flags.after ? (match.parent() ?? match) : match;
        for (const name of names) refuseUnboundPrefix(name, parent, "add its xmlns attribute to the XML to insert");
        match[placement](tree);
      }
      return { count: matches.length, hasChanged: matches.length > 0 && xml !== "" };
    });
  },
};

import { build, fragment, type Tree, XmlError } from "../../api.js";
import { prefixOf } from "../../convert/characters.js";
import { reasonOf } from "../../engine/error.js";
import { type Command, refuseTogether, UsageError } from "../shell/arguments.js";
import { EDITING_FLAGS, editFiles, type Outcome, queryToEdit, refuseUnboundPrefix } from "../shell/editing.js";
import { checkTyped, RawInsertion } from "../shell/raw-insertion.js";

function readFragment(xml: string, isRaw: boolean | undefined): Tree {
  let linesBefore = 0;
  try {
    const tree = fragment(xml);
    linesBefore = 1;
    if (isRaw) checkTyped(xml);
    return tree;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const line = (error.line as number) - linesBefore;
    throw new UsageError(`in the XML to insert, at line ${line}, column ${error.column}: ${reasonOf(error)}`);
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
  flags: ["first", "before", "after", "raw", ...EDITING_FLAGS],
  leading: ["xpath", "xml"],
  async run([xpath, xml, ...files], flags) {
    refuseTogether(flags, "first", "before", "after");
    const query = queryToEdit("insert", xpath, flags);
    const tree = readFragment(xml, flags.raw);
    const raw = flags.raw ? new RawInsertion(xml) : undefined;
    const { names, entities } = needsOf(tree);
    const placement = flags.first ? "prepend" : flags.before ? "before" : flags.after ? "after" : "append";
    await editFiles(files, flags, query, (doc): Outcome => {
      if (doc.xpathOne(`(${xpath})[count(. | ../@*) = count(../@*)]`, query.options)) {
        throw new Error("the query matches an attribute, which can hold no XML; `luxml set --create` adds attributes");
      }
      if (entities.length > 0 && !doc.doctype)
        throw new Error(`nothing defines &${entities[0]}; write the character itself`);
      // Only a tree can be refused, as a second root is, so the same edit is tried on a copy.
      if (raw) {
        const trial = doc.clone();
        for (const match of trial.xpath(xpath, query.options)) match[placement](tree);
        trial.dispose();
      }
      const matches = doc.xpath(xpath, query.options);
      for (const match of matches) {
        const parent = flags.before || flags.after ? (match.parent() ?? match) : match;
        for (const name of names) refuseUnboundPrefix(name, parent, "add its xmlns attribute to the XML to insert");
        match[placement](raw && xml !== "" ? raw.markerIn(parent) : tree);
      }
      const hasChanged = matches.length > 0 && xml !== "";
      const rewrite = raw && hasChanged ? (saved: Buffer) => raw.replaceMarkers(saved, flags.encoding) : undefined;
      return { count: matches.length, hasChanged, rewrite };
    });
  },
};

import { lazy } from "../lazy.js";

const core = lazy((): typeof import("../engine/addon.js") => require("../engine/addon.js"));

function engineName(): string {
  try {
    return core().engine;
  } catch (error) {
    return `none. ${(error as Error).message}`;
  }
}

export const help = (): string => `Usage: luxml <command> [options]

luxml query <xpath> [file…]       Print one match a line: elements as XML, the rest as text
  --json                          Print each match as a line of JSON
  --html                          Read HTML
  --records <match>               Stream, and query each record: a name, or a path such as /feed/*/item
  --ns prefix=uri                 Bind a prefix; "=uri" is for names without one. May be repeated
  --var name=value                Give $name a string. May be repeated

luxml set <xpath> <value> [file]  Set the text or attribute of each match in place, and change nothing else
  --ns, --var                     As for query
  --no-atomic                     Overwrite the file itself, where it cannot be replaced

luxml format [file…]              Print the file indented
  --indent <indent>               A count of spaces, "tab" (the default), or the white space itself
  --indent-only                   Change only the start of lines; by default to the file's own indent
  --write                         Rewrite the files that are not formatted
  --no-atomic                     As for set
  --check                         List the files that are not formatted

luxml check [file…]               Print file:line:column: message for each file that is not well-formed XML 1.0

luxml run <script> [arg…]         Run a .luau, .lua, .js, .cjs or .mjs script, with the Eryx module names

  --encoding <name>               The encoding of the input, whatever it says (all commands but run)
  --help, --version

No file, or -, is standard input. Nothing after -- is an option.
Exit status: 0 is success, 1 is no match or a failed check, 2 is any other error.
Engine: ${engineName()}
`;

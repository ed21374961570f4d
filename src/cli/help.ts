import { lazy } from "../lazy.js";

const core = lazy((): typeof import("../engine/addon.js") => require("../engine/addon.js"));

function engineName(): string {
  try {
    return core().engine;
  } catch (error) {
    return `none. ${(error as Error).message}`;
  }
}

const overview = (): string => `Usage: luxml <command> [options]

  luxml query <xpath> [file…]           Print the matches, as text, JSON or CSV
  luxml set <xpath> <value> [file…]     Set text or attributes in place
  luxml insert <xpath> <xml> [file…]    Add XML in place
  luxml remove <xpath> [file…]          Remove the matches in place
  luxml rename <xpath> <name> [file…]   Rename elements or attributes in place
  luxml format [file…]                  Indent
  luxml check [file…]                   Check that each file is well-formed
  luxml to-json [file]                  Print XML as JSON
  luxml from-json [file]                Print JSON as XML
  luxml validate --schema <xsd> [file…] Check each file against an XML Schema
  luxml types <xsd…>                    Print a schema's types as TypeScript
  luxml c14n [file]                     Print Canonical XML
  luxml run <script> [arg…]             Run a Luau or JavaScript script

  luxml <command> --help                Its options, with examples
  luxml --version

No file, or -, is standard input. Nothing after -- is an option.
Exit status: 0 is success, 1 is no match or a failed check, 2 is an error.
Engine: ${engineName()}
`;

const ENCODING = `\
  --encoding <name>       The encoding of the input, whatever it says`;

const NAMES = `\
  --ns prefix=uri         Bind a prefix, and match names by URI. "=uri" is for
                          names without a prefix. May be repeated
  --var name=value        Give $name a string. May be repeated`;

const READING = `\
  --recover               Read tag soup, and warn of its faults
  --whitespace all        Keep the white space that only lays out elements
  --html-entities         Know HTML's entities, such as &nbsp;
  --replace-invalid       Read invalid bytes and characters as U+FFFD
${ENCODING}`;

const NO_ATOMIC = `\
  --no-atomic             Overwrite the file itself, where it cannot be replaced`;

const EDITING = `\
  --dry-run               Print a unified diff, and change nothing
${NAMES}
${NO_ATOMIC}
${ENCODING}

Every other byte is kept. A file with an error is left as it was.
Standard input goes to standard output.`;

const PAGES: Record<string, string> = {
  query: `<xpath> [file…]

Print one match a line: elements as XML, the rest as text. Reads gzip too.

  --json                  Print each match as a line of JSON
  --ordered               With --json, keep the order of text and elements
  --csv                   Print a header, then each match as a row
  --field name=xpath      A column for --json or --csv. May be repeated
  --with-filename         Put the file's name with each match
  --files-with-matches    Print only the names of the files that match
  --records <match>       Stream, and query each record: a name, or a path such
                          as /feed/*/item. May be repeated
  --html                  Read HTML
  --xpath3                The query is XPath 3.1, and not 1.0
  --together              Run one XPath 3.1 query, with all the files as
                          collection()
  --catalog <file>        Find DTDs and other files through an XML catalog.
                          May be repeated
${NAMES}
${READING}

Examples:
  luxml query '//book[price > 10]/@id' shop.xml
  luxml query //item --csv --field title=title --field url=link feed.xml
  luxml query --records page 'title/text()' dump.xml.gz`,

  set: `<xpath> <value> [file…]

Set the text of each match, or its value if it is an attribute.

  --create                Make a missing attribute, or the missing last steps
                          of a path if they are plain names
  --whole                 Replace all that an element holds, and not only its
                          first run of text
${EDITING}

Examples:
  luxml set /project/version 2.1.0 */pom.xml
  luxml set --create '//server/@tls' yes config.xml`,

  insert: `<xpath> <xml> [file…]

Add the XML at each match: last inside it, unless an option says otherwise.

  --first                 First inside the match
  --before, --after       Beside the match
  --raw                   Insert it as typed, without the file's layout
${EDITING}

Examples:
  luxml insert /project/modules '<module>web</module>' pom.xml
  luxml insert --before '//server[1]' '<!-- the main one -->' config.xml`,

  remove: `<xpath> [file…]

Remove each match: an element with its line, an attribute, a text or a comment.

${EDITING}

Examples:
  luxml remove '//dependency[artifactId = "junit"]' pom.xml
  luxml remove --dry-run '//@debug' *.xml`,

  rename: `<xpath> <name> [file…]

Give each element or attribute that matches a new name.

${EDITING}

Examples:
  luxml rename //colour color theme.xml
  luxml rename '//server/@addr' address config.xml`,

  format: `[file…]

Print each file indented.

  --indent <indent>       A count of spaces, "tab" (the default), or the white
                          space itself
  --indent-only           Change only the start of lines; by default to the
                          file's own indent
  --write                 Rewrite the files that are not formatted
  --check                 List the files that are not formatted
  --replace-invalid       Write invalid bytes and characters as U+FFFD
${NO_ATOMIC}
${ENCODING}

Examples:
  luxml format --indent 2 reply.xml
  luxml format --indent-only --write */pom.xml`,

  check: `[file…]

Print file:line:column: message for each file that is not well-formed XML 1.0.

${ENCODING}

Examples:
  luxml check *.xml dump.xml.gz`,

  "to-json": `[file]

Print the document as JSON: attributes as "@name", repeated names as arrays.

  --schema <xsd>          Validate, and print the exact shape that this schema
                          gives. May be repeated. Not with the next three
  --array <name>          Make this name or path an array even where there is
                          only one. May be repeated
  --strip-prefixes        Leave out namespace prefixes and declarations
  --ordered               Keep all order, so that from-json gives the XML back
${READING}

Examples:
  luxml to-json --array item feed.xml
  luxml to-json --strip-prefixes reply.xml | jq .Envelope.Body`,

  "from-json": `[file]

Print JSON as XML: the inverse of to-json.

  --schema <xsd>          Write XML that is valid for this schema, or fail. It
                          gives the order and the namespaces. May be repeated
  --indent <indent>       A count of spaces, "tab" (the default), or the white
                          space itself
${ENCODING}

Examples:
  echo '{"a": {"@id": 1, "b": ["x", "y"]}}' | luxml from-json`,

  validate: `--schema <xsd> [file…]

Check each file against an XML Schema 1.0, and print each fault with its place.
A file may be of any size, and gzipped. The status is 1 if there is a fault.

  --schema <xsd>          Its file. Repeat it to give a namespace that the
                          schema imports from the web: nothing is fetched
  --root <name>           Allow only this root, as name or {uri}name. May be
                          repeated
${ENCODING}

Examples:
  luxml validate --schema maindoc/UBL-Invoice-2.1.xsd invoices/*.xml`,

  types: `<xsd…>

Print the TypeScript types of what the schema's parse gives. Root is the type
of a document. A file may also be a WSDL 1.1 file.

  --exact                 The types of the exact shape, which stringify writes
                          back without loss

Examples:
  luxml types --exact order.xsd > order.ts`,

  c14n: `[file]

Print the file as Canonical XML 1.0, with no line end after it.

  --exclusive             Use Exclusive XML Canonicalization
  --comments              Keep comments
${ENCODING}

Examples:
  luxml c14n --exclusive order.xml | sha256sum`,

  run: `[--eryx-errors] <script> [arg…]

Run a .luau, .lua, .js, .cjs or .mjs script, with the Eryx module names.
All that follows the script is passed to it, and os.exit sets the status.

  --eryx-errors           In Luau, a file call that yields gives nil and a
                          message when the system refuses it, as in Eryx

Examples:
  luxml run count-elements.luau feed.xml`,
};

export const helpFor = (name = ""): string =>
  Object.hasOwn(PAGES, name) ? `Usage: luxml ${name} ${PAGES[name]}\n` : overview();

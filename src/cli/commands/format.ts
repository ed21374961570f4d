import { parseAsync, type SaveOptions, type XmlDocument } from "../../api.js";
import { isWide, UTF8 } from "../../encoding/labels.js";
import { reasonOf } from "../../engine/error.js";
import { type Sniffed, sniff } from "../../read/sniff.js";
import { writeFileSync } from "../../write/file.js";
import { type Command, type Flags, refuseTogether, UsageError } from "../shell/arguments.js";
import { indentFor } from "../shell/indent.js";
import { forEachInput, type Input, inputsFor, readAll, readEditable } from "../shell/inputs.js";
import { print, printXml } from "../shell/output.js";
import { warnOfFaults } from "../shell/reading.js";
import { reportFailure, warn } from "../shell/status.js";

const CR = 0x0d;
const LF = 0x0a;

/** Goes by the first line. */
function newlineOf(bytes: Buffer, { encoding }: Sniffed): SaveOptions["newline"] {
  const width = isWide(encoding) ? (encoding.family === "utf16" ? 2 : 4) : 1;
  const unitAt = (at: number): number =>
    encoding.bigEndian ? bytes.readUIntBE(at, width) : bytes.readUIntLE(at, width);
  for (let found = bytes.indexOf(LF); found >= 0; found = bytes.indexOf(LF, found + 1)) {
    const at = found - (found % width);
    if (unitAt(at) === LF) return at > 0 && unitAt(at - width) === CR ? "\r\n" : "\n";
  }
  return "\n";
}

/** The source is kept, since it has the white space that is all of an element. */
async function read(bytes: Buffer, input: Input, flags: Flags): Promise<XmlDocument> {
  const options = { name: input.name, encoding: flags.encoding, preserve: true };
  // Only this option lists the characters that XML forbids.
  const replaced = await parseAsync(bytes, { ...options, replaceInvalid: true });
  if (flags["replace-invalid"]) warnOfFaults(replaced, input, { replaceInvalid: true });
  const [fault, ...more] = replaced.errors;
  if (!fault || flags["replace-invalid"]) return replaced;
  replaced.dispose();
  const doc = await parseAsync(bytes, options);
  const found =
    reasonOf(fault).replace(/; it reads as U\+FFFD/, "") + (more.length > 0 ? `, and ${more.length} more` : "");
  warn(`${input.name}:${fault.line}:${fault.column}: ${found}; --replace-invalid writes U+FFFD instead`);
  return doc;
}

function layoutFor(doc: XmlDocument, bytes: Buffer, encoding: string | undefined): SaveOptions {
  const sniffed = sniff(bytes, { encoding });
  return {
    preserve: false,
    newline: newlineOf(bytes, sniffed),
    declaration: doc.declaration !== undefined,
    // Naming UTF-8 would add it to the declaration.
    encoding: sniffed.encoding === UTF8 ? undefined : sniffed.encoding.name,
    bom: sniffed.bomSize > 0,
  };
}

/** With --indent-only and no `indent`, the file's own step is used. */
async function formatted(bytes: Buffer, indent: string | undefined, input: Input, flags: Flags): Promise<Buffer> {
  const doc = await read(bytes, input, flags);
  try {
    return doc.saveBuffer({
      indent,
      ...(flags["indent-only"] ? { indentOnly: true } : layoutFor(doc, bytes, flags.encoding)),
    });
  } finally {
    doc.dispose();
  }
}

export const format: Command = {
  flags: ["indent", "indent-only", "write", "check", "replace-invalid", "no-atomic"],
  leading: [],
  async run(files, flags) {
    refuseTogether(flags, "write", "check");
    refuseTogether(flags, "indent-only", "replace-invalid");
    const indent = indentFor(flags.indent);
    const inputs = inputsFor(files);
    if (flags.write && inputs.some(({ path }) => path === undefined)) {
      throw new UsageError("--write needs a file; without it, standard input is formatted to standard output");
    }
    await forEachInput(inputs, async (input) => {
      const before = await (flags.write ? readEditable : readAll)(input);
      const after = await formatted(before, indent, input, flags);
      if (!flags.write && !flags.check) return printXml(after);
      if (after.equals(before)) return;
      if (flags.write) return writeFileSync(input.path as string, [after], !flags["no-atomic"]);
      reportFailure();
      print(`${input.name}\n`);
    });
  },
};

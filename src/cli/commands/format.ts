import { parseAsync, type SaveOptions } from "../../api.js";
import { isWide, UTF8 } from "../../encoding/labels.js";
import { type Sniffed, sniff } from "../../read/sniff.js";
import { writeFileSync } from "../../write/file.js";
import { type Command, refuseTogether, UsageError } from "../shell/arguments.js";
import { indentFor } from "../shell/indent.js";
import { forEachInput, inputsFor, readAll, readEditable } from "../shell/inputs.js";
import { print, printXml } from "../shell/output.js";
import { reportFailure } from "../shell/status.js";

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

async function formatted(bytes: Buffer, indent: string | undefined, name: string, encoding?: string): Promise<Buffer> {
  const doc = await parseAsync(bytes, { name, encoding });
  const sniffed = sniff(bytes, { encoding });
  try {
    return doc.saveBuffer({
      indent,
      newline: newlineOf(bytes, sniffed),
      declaration: doc.declaration !== undefined,
      // Naming UTF-8 would add it to the declaration.
      encoding: sniffed.encoding === UTF8 ? undefined : sniffed.encoding.name,
      bom: sniffed.bomSize > 0,
    });
  } finally {
    doc.dispose();
  }
}

/** Without `indent`, the file's own step is used. */
async function reindented(bytes: Buffer, indent: string | undefined, name: string, encoding?: string): Promise<Buffer> {
  const doc = await parseAsync(bytes, { name, encoding, preserve: true });
  try {
    return doc.saveBuffer({ indentOnly: true, indent });
  } finally {
    doc.dispose();
  }
}

export const format: Command = {
  flags: ["indent", "indent-only", "write", "check", "no-atomic"],
  leading: [],
  async run(files, flags) {
    refuseTogether(flags, "write", "check");
    const indent = indentFor(flags.indent);
    const inputs = inputsFor(files);
    if (flags.write && inputs.some(({ path }) => path === undefined)) {
      throw new UsageError("--write needs a file; without it, standard input is formatted to standard output");
    }
    await forEachInput(inputs, async (input) => {
      const before = await (flags.write ? readEditable : readAll)(input);
      const after = await (flags["indent-only"] ? reindented : formatted)(before, indent, input.name, flags.encoding);
      if (!flags.write && !flags.check) return printXml(after);
      if (after.equals(before)) return;
      if (flags.write) return writeFileSync(input.path as string, [after], !flags["no-atomic"]);
      reportFailure();
      print(`${input.name}\n`);
    });
  },
};

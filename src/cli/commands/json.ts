import { isUtf8 } from "node:buffer";
import { type ObjectOptions, parseObject, stringify } from "../../api.js";
import { UTF8 } from "../../encoding/labels.js";
import { sniff } from "../../read/sniff.js";
import { type Command, type Flags, UsageError } from "../shell/arguments.js";
import { colourXml } from "../shell/colour.js";
import { indentFor } from "../shell/indent.js";
import { forEachInput, type Input, inputsFor, readAll } from "../shell/inputs.js";
import { print } from "../shell/output.js";
import { checkMatches, parseOptionsOf, READING_FLAGS, readDocument, textOf } from "../shell/reading.js";
import { loadSchema } from "../shell/schemas.js";
import { warn } from "../shell/status.js";

function oneInput(command: string, files: string[]): Input[] {
  if (files.length > 1) throw new UsageError(`${command} takes one file, not ${files.length}`);
  return inputsFor(files);
}

/** JSON would make these null or 0. As strings, they are what XML has. */
function keepingOddNumbers(_key: string, value: unknown): unknown {
  if (typeof value !== "number" || (Number.isFinite(value) && !Object.is(value, -0))) return value;
  return value === 0 ? "-0" : String(value).replace("Infinity", "INF");
}

function jsonOf(value: unknown, replacer?: typeof keepingOddNumbers): string {
  try {
    return JSON.stringify(value, replacer, 2);
  } catch (cause) {
    throw new Error("it is too deep or too long for one JSON text; `luxml query --json --records` prints parts", {
      cause,
    });
  }
}

async function printTyped(files: string[], paths: string[], flags: Flags): Promise<void> {
  const shaping = (["array", "strip-prefixes", "ordered"] as const).find((name) => flags[name]);
  if (shaping) throw new UsageError(`--${shaping} cannot go with --schema, which decides the shape`);
  const reading = parseOptionsOf(flags);
  const inputs = oneInput("to-json", files);
  const schema = loadSchema(paths);
  await forEachInput(inputs, async (input) => {
    const value =
      reading.recover || reading.replaceInvalid
        ? schema.parse(await readDocument(input, { ...reading, whitespace: "all", positions: true }), {
            exact: true,
            name: input.name,
          })
        : schema.parse(await readAll(input), { ...reading, exact: true, name: input.name });
    print(`${jsonOf(value, keepingOddNumbers)}\n`);
  });
}

export const toJson: Command = {
  flags: ["schema", "array", "strip-prefixes", "ordered", ...READING_FLAGS],
  leading: [],
  async run(files, flags) {
    if (flags.schema) return printTyped(files, flags.schema, flags);
    const reading = parseOptionsOf(flags);
    checkMatches(flags, "array");
    const prefixes = flags["strip-prefixes"] ? "strip" : "keep";
    const shape: ObjectOptions = { arrays: flags.array, prefixes, order: flags.ordered ? "all" : "mixed" };
    await forEachInput(oneInput("to-json", files), async (input) => {
      let unknown: string | undefined;
      reading.entities ??= (name) => {
        unknown ??= name;
        return undefined;
      };
      // Only a document lists its faults.
      const value =
        reading.recover || reading.replaceInvalid
          ? (await readDocument(input, reading)).toObject(shape)
          : parseObject(await readAll(input), { ...reading, ...shape, name: input.name });
      if (unknown)
        warn(`${input.name}: nothing defines &${unknown}; so it is given as text; --html-entities knows HTML's`);
      print(`${jsonOf(value)}\n`);
    });
  },
};

/** JSON.parse would keep only the last. No string of `text` has an escaped quote. */
function refuseRepeatedKeys(text: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: string, 2: colon, index } of text.matchAll(/("[^"]*")(\s*:)?|[{}]/g)) {
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    const keys = open[open.length - 1];
    if (!colon || keys.size < keys.add(JSON.parse(string)).size) continue;
    const line = text.slice(0, index).split("\n").length;
    throw new Error(`the key ${string} is given twice, at line ${line}; put its values in one array`);
  }
}

/** Each number becomes a string, since 1.10 and 9007199254740993 would not come through a double as they are. */
function readJson(text: string): unknown {
  try {
    JSON.parse(text);
  } catch (cause) {
    const { message } = cause as Error;
    const lines = text.slice(0, Number(/position (\d+)/.exec(message)?.[1] ?? 0)).split("\n");
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    throw new Error(`this is not JSON: ${message.replace(/position \d+( \(line.*)?/, place)}`, { cause });
  }
  const quoted = (token: string): string => (token[0] === '"' ? token : `"${token}"`);
  // Without its escaped quotes, a string of any length is one plain run.
  const simple = text.replace(/\\[\\"]/g, (escaped) => (escaped[1] === '"' ? "\\u0022" : "\\u005c"));
  refuseRepeatedKeys(simple);
  return JSON.parse(simple.replace(/"[^"]*"|-?\d[\d.eE+-]*/g, quoted));
}

export const fromJson: Command = {
  flags: ["schema", "indent"],
  leading: [],
  async run(files, { schema: paths, encoding, indent }) {
    const schema = paths && loadSchema(paths);
    const options = { indent: indentFor(indent) };
    await forEachInput(oneInput("from-json", files), async (input) => {
      const bytes = await readAll(input);
      const text = textOf(bytes, encoding).replace(/^\uFEFF/, "");
      const { encoding: found } = sniff(bytes, { encoding });
      if (found === UTF8 ? !isUtf8(bytes) : /\p{Cs}/u.test(text)) {
        throw new Error(
          `found bytes that are not valid ${found.name}; if it has another encoding, name it in --encoding`,
        );
      }
      const value = readJson(text);
      if (typeof value !== "object" || value === null || Array.isArray(value)) {
        throw new Error('expected an object with the root as its key, such as {"root": "content"}');
      }
      print(colourXml(schema ? schema.stringify(value, options) : stringify(value, options)));
    });
  },
};

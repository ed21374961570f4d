import { execFileSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { writeFile } from "node:fs/promises";
import * as xml from "luxml";
import { describe, expect, test } from "vitest";
import { fileWith, folder, isPosix, node } from "../support/files.js";
import { errorOf, padded, raw, utf16 } from "../support/reading.js";

const LARGE = `<r>${"<i k='v'>é</i>".repeat(20_000)}</r>`;

describe.each([
  ["parseAsync", xml.parseAsync],
  ["loadAsync", (source: string | Uint8Array, options?: xml.ParseOptions) => xml.loadAsync(fileWith(source), options)],
])("%s", (_, read) => {
  test("gives the tree that parse gives", async () => {
    const sources = ["\uFEFF<r>é&w;</r>", LARGE].flatMap((text) => [text, Buffer.from(text), utf16(text)]);
    const docs = await Promise.all(sources.map((source) => read(source)));
    for (const [index, doc] of docs.entries()) expect(raw(doc) === raw(xml.parse(sources[index]))).toBe(true);
  });

  test("rejects with the error that parse throws", async () => {
    for (const source of ["<a>\n</b>", padded("<a>\n</b>"), Buffer.from("<a>\xE9</a>", "latin1"), utf16("<a>")]) {
      const expected = errorOf(() => xml.parse(source, { name: "n" }));
      const error = await read(source, { name: "n" }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(xml.XmlError);
      expect([error.message, { ...error }]).toEqual([expected.message, { ...expected }]);
    }
    await expect(read("<r/>", { strcit: true } as never)).rejects.toThrow(TypeError);
  });

  test("takes the options", async () => {
    const doc = await read("<a  k=1>", { recover: true, positions: true });
    expect([doc.errors.length, doc.root()?.position()?.column]).toEqual([2, 1]);
    expect((await read("<a  k='1' />", { preserve: true })).save()).toBe("<a  k='1' />");
  });

  test("rejects with the signal's reason", async () => {
    const reason = new Error("enough");
    await expect(read("<r/>", { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    for (const source of [LARGE, utf16(LARGE)]) {
      const controller = new AbortController();
      const reading = read(source, { signal: controller.signal });
      controller.abort(reason);
      await expect(reading).rejects.toBe(reason);
    }
  });

  test("leaves no listener on the signal", async () => {
    const { signal } = new AbortController();
    await read("<r/>", { signal });
    await new Promise(setImmediate);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

test("parseAsync reads the bytes as they were at the call", async () => {
  for (const source of [Buffer.from(LARGE), utf16(LARGE)]) {
    const reading = xml.parseAsync(source);
    source.fill(0);
    expect((await reading).xpathValue("count(//i)")).toBe(20_000);
  }
});

test("loadAsync keeps Node's code for a file error", async () => {
  const directory = folder();
  await expect(xml.loadAsync(`${directory}/none`)).rejects.toMatchObject({ code: "ENOENT" });
  await expect(xml.loadAsync(directory)).rejects.toMatchObject({ code: "EISDIR", path: directory });
});

describe.runIf(isPosix)("a pipe", () => {
  test("can be loaded, and read for its records", async () => {
    const pipe = `${folder()}/pipe`;
    execFileSync("mkfifo", [pipe]);
    const [doc] = await Promise.all([xml.loadAsync(pipe), writeFile(pipe, LARGE)]);
    expect(doc.xpathValue("count(//i)")).toBe(20_000);
    const fromWriter = (script: string) =>
      node(
        ["-p", `const xml = require("luxml"), pipe = ${JSON.stringify(pipe)}; ${script}`],
        undefined,
        `(cat "${fileWith(LARGE)}" > "${pipe}" &)`,
      );
    expect(fromWriter('xml.load(pipe).xpath("//i").length').stdout).toBe("20000\n");
    expect(fromWriter('[...xml.records(pipe, "r")][0].children().length').stdout).toBe("20000\n");
  });

  test("gives the place of a fault, though it cannot be read twice", async () => {
    const pipe = `${folder()}/pipe`;
    execFileSync("mkfifo", [pipe]);
    const writing = writeFile(pipe, `${LARGE}\njunk`);
    await expect(xml.loadAsync(pipe)).rejects.toMatchObject({ file: pipe, line: 2, column: 1 });
    await writing;
  });
});

test("a worker can be terminated during loadAsync while others go on", () => {
  const script = `
    const { Worker } = require("node:worker_threads");
    const { once } = require("node:events");
    const start = (body) => new Worker(
      'const xml = require("luxml"), { parentPort, workerData: file } = require("node:worker_threads");' + body,
      { eval: true, workerData: process.argv[1] });
    (async () => {
      const steady = start(\`parentPort.once("message", async () =>
        parentPort.postMessage((await xml.loadAsync(file)).xpath("//i").length + xml.load(file).xpath("//i").length))\`);
      for (const delay of [0, 5, 20]) {
        const doomed = start(\`const again = () => xml.loadAsync(file).then(again);
          again(); again(); parentPort.postMessage("busy")\`);
        await once(doomed, "message");
        await new Promise((done) => setTimeout(done, delay));
        await doomed.terminate();
      }
      steady.postMessage("go");
      const [count] = await once(steady, "message");
      console.log(count, require("luxml").load(process.argv[1]).root().name);
    })();`;
  expect(node(["-e", script, fileWith(LARGE)])).toEqual({ status: 0, stdout: "40000 r\n", stderr: "" });
});

// How a writer ends: against streams that fail, other saves, aborts, exits and garbage collection.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as http from "node:http";
import * as http2 from "node:http2";
import type { AddressInfo } from "node:net";
import { dirname } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import * as xml from "luxml";
import { describe, expect, onTestFinished, test } from "vitest";
import { fileWith, isPosix, node, packageRoot } from "../support/files.js";

const RAW = { raw: true, declaration: false };
const LARGE = "x".repeat(100_000);
const content = (path: string) => fs.readFileSync(path, "utf8");
const stalled = () => new Writable({ write() {} });
const failingLater = () => new Writable({ write: (_chunk, _, done) => setImmediate(done, new Error("disk full")) });

async function writeForever(out: xml.XmlWriter): Promise<void> {
  for (out.open("r"); ; ) await out.write(["row", LARGE]).drain();
}

describe.each(["http", "http2"] as const)("a response of %s", (protocol) => {
  /** A request to a server of the test's own. */
  async function exchange() {
    const server = protocol === "http" ? http.createServer() : http2.createServer();
    await once(server.listen(0, "127.0.0.1"), "listening");
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const session = protocol === "http2" ? http2.connect(url) : undefined;
    const request = (session?.request() ?? http.get(url, { agent: false })).on("error", () => {});
    onTestFinished(() => {
      (session ?? request).destroy();
      server.close();
    });
    const [, response] = await once(server, "request");
    const answered = new Promise<NodeJS.ReadableStream>((resolve) =>
      request.once("response", (message) => resolve(session ? request : message.on("error", () => {}))),
    );
    const cancel = () => ("close" in request ? request.close(http2.constants.NGHTTP2_CANCEL) : request.destroy());
    return { response, answered, cancel };
  }

  test("gets the whole document", async () => {
    const { response, answered } = await exchange();
    const ended = xml.writer(response, RAW).open("r").write(LARGE).endAsync();
    expect(await Promise.all([answered.then(text), ended])).toEqual([`<r>${LARGE}</r>`, undefined]);
  });

  test("that the client cancels rejects drain", async () => {
    const { response, answered, cancel } = await exchange();
    answered.then(cancel);
    await expect(writeForever(xml.writer(response))).rejects.toThrow();
  });

  test("that the client cancels rejects endAsync", async () => {
    const { response, answered, cancel } = await exchange();
    answered.then(cancel);
    await expect(xml.writer(response).open("r").write(LARGE.repeat(200)).endAsync()).rejects.toThrow();
  });

  test("that was cancelled before the writer was made is a failure too", async () => {
    const { response, cancel } = await exchange();
    cancel();
    await once(response, "close");
    await expect(async () => writeForever(xml.writer(response))).rejects.toThrow();
  });
});

describe("a stream", () => {
  test("that other code ends while it is full rejects drain", async () => {
    const stream = new PassThrough();
    const writing = writeForever(xml.writer(stream));
    stream.end().resume();
    await expect(writing).rejects.toMatchObject({ code: "ERR_STREAM_PREMATURE_CLOSE" });
  });

  test.each(["end", "endAsync"] as const)("that fails after %s rejects each endAsync", async (method) => {
    const out = xml.writer(failingLater()).open("r");
    const calls = [out[method](), out.endAsync(), out.endAsync()].filter(Boolean);
    await Promise.all(calls.map((call) => expect(call).rejects.toThrow("disk full")));
    await expect(out.endAsync()).rejects.toThrow("disk full");
  });

  test("still gives its error to its own listeners", async () => {
    const stream = failingLater();
    const heard = once(stream, "error");
    await expect(xml.writer(stream).open("r").endAsync()).rejects.toThrow("disk full");
    expect(await heard).toMatchObject([{ message: "disk full" }]);
  });

  test("that stalls is destroyed by an abort of endAsync", async () => {
    const stream = stalled();
    const out = xml.writer(stream).open("r");
    const ended = out.endAsync();
    out.abort();
    await expect(ended).rejects.toThrow("aborted");
    expect(stream.destroyed).toBe(true);
  });

  test("is left to end by dispose, and by an abort after a plain end", async () => {
    const streams = [new PassThrough(), new PassThrough()];
    const [first, second] = streams.map((stream) => xml.writer(stream, RAW).open("r").write(LARGE));
    const ended = first.endAsync();
    first[Symbol.dispose]();
    second.end();
    second.abort();
    const whole = `<r>${LARGE}</r>`;
    expect(await Promise.all([...streams.map(text), ended])).toEqual([whole, whole, undefined]);
  });

  test("whose file cannot be closed rejects endAsync", async () => {
    const close = (fd: number, done: (error: Error) => void) => fs.close(fd, () => done(new Error("EDQUOT")));
    const stream = fs.createWriteStream(fileWith(""), { fs: { ...fs, close } });
    await expect(xml.writer(stream).open("r").endAsync()).rejects.toThrow("EDQUOT");
  });

  test("on standard output has everything before endAsync resolves", async () => {
    // The pipe takes most of it, and the rest is too little to make the stream full.
    const script = `(async () => {
      const out = require("luxml").writer(process.stdout, ${JSON.stringify(RAW)}).open("r");
      let size = "<r></r>".length;
      for (; process.stdout.writableLength === 0 && size < 1e7; size += 1000) {
        out.write("x".repeat(1000));
        await new Promise(setImmediate);
      }
      console.error(size);
      await out.endAsync();
      process.exit(0);
    })()`;
    const child = spawn(process.execPath, ["-e", script], { cwd: packageRoot });
    // Without a listener, Node would discard the output of a child that has exited.
    child.stdout.on("readable", () => {});
    const output = isPosix ? undefined : text(child.stdout);
    const [size] = await once(child.stderr, "data");
    await sleep(50);
    expect((await (output ?? text(child.stdout))).length).toBe(Number(size));
  });
});

test.each([
  'new (require("node:stream").Writable)({ write: (chunk, _, done) => setImmediate(done, new Error("lost")) })',
  '() => Promise.reject(new Error("lost"))',
])("a failure after end that nobody waits for is not swallowed: %s", (target) => {
  const { status, stderr } = node(["-e", `require("luxml").writer(${target}).open("r").end()`]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("Error: lost")]);
});

describe.each([true, false])("a path, with atomic: %s", (atomic) => {
  const options = { ...RAW, atomic };

  test.each(["saveFile", "saveFileAsync"] as const)("takes its turn with %s when it is ended", async (method) => {
    const file = fileWith("old");
    await Promise.all([
      xml.writer(file, options).open("older").endAsync(),
      xml.parse("<newer/>")[method](file, options),
    ]);
    expect(content(file)).toBe("<newer/>");
    const out = xml.writer(file, options).open("last");
    await Promise.all([xml.parse(`<a>${LARGE}</a>`)[method](file, options), out.endAsync()]);
    expect(content(file)).toBe("<last/>");
  });

  test("is untouched by an endAsync that is aborted, or cut off by an exit", async () => {
    const file = fileWith("old");
    const out = xml.writer(file, options).open("r");
    const ended = out.endAsync();
    out.abort();
    await expect(ended).rejects.toThrow("aborted");
    const script = `require("luxml").writer(process.argv[1], { atomic: ${atomic} }).open("r").endAsync(); process.exit()`;
    expect(node(["-e", script, file]).status).toBe(0);
    expect([content(file), fs.readdirSync(dirname(file))]).toEqual(["old", ["file"]]);
  });
});

describe.runIf(isPosix)("garbage collection", () => {
  const descriptors = () => fs.readdirSync("/dev/fd").length;
  const { signal } = new AbortController();
  const SOURCE = `<r>${`<a>${"x".repeat(1000)}</a>`.repeat(1000)}</r>`;

  async function collect(isDone: () => boolean): Promise<void> {
    for (let tries = 0; tries < 20 && !isDone(); tries++) {
      globalThis.gc();
      await nextTurn();
    }
  }

  test.each<[string, (file: string) => unknown]>([
    ["a writer", (file) => void xml.writer(file).open("r").write(LARGE)],
    ["a writer whose write threw", (file) => expect(() => xml.writer(file).write(["a b"])).toThrow("XML name")],
    ["records", (file) => xml.records(file, "a").next()],
    ["recordsAsync", (file) => xml.recordsAsync(file, "a").next()],
    ["recordsAsync with a signal", (file) => xml.recordsAsync(file, "a", { signal }).next()],
  ])("leaves no descriptor or hidden file of %s", async (_, drop) => {
    const file = fileWith(SOURCE);
    const before = descriptors();
    for (let n = 0; n < 10; n++) await drop(file);
    await collect(() => descriptors() <= before);
    expect(descriptors()).toBeLessThanOrEqual(before);
    expect([fs.readdirSync(dirname(file)), content(file) === SOURCE]).toEqual([["file"], true]);
  });

  test("spares what is in use, and a descriptor whose number has been used again", async () => {
    const file = fileWith(SOURCE);
    expect([...xml.records(file, "a")]).toHaveLength(1000);
    const items = xml.records(file, "a");
    items.next();
    const out = xml.writer(file, RAW).open("kept");
    const ended = xml.writer(`${file}2`, RAW).open("ending").endAsync();
    await collect(() => false);
    await ended;
    expect([...items]).toHaveLength(999);
    out.end();
    expect([content(file), content(`${file}2`)]).toEqual(["<kept/>", "<ending/>"]);
  });
});

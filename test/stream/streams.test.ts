import { createReadStream, readdirSync } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { setTimeout as wait } from "node:timers/promises";
import * as xml from "luxml";
import * as fs from "luxml/fs";
import { describe, expect, test } from "vitest";
import { fileWith } from "../support/files.js";
import { collected } from "../support/reading.js";

const SOURCE = `<r>${`<i>${"é".repeat(200)}</i>`.repeat(500)}</r>`;

/** An endless document that counts what is taken from it. */
function endless(item = "<i/>") {
  const state = { taken: 0, isClosed: false };
  function* chunks(): Generator<string> {
    try {
      for (yield "<r>"; ; state.taken++) yield item;
    } finally {
      state.isClosed = true;
    }
  }
  async function* later(): AsyncGenerator<string> {
    yield* chunks();
  }
  return { state, chunks, later };
}

describe.each([
  ["a Node stream", (file: string) => createReadStream(file, { highWaterMark: 999 })],
  ["a Node stream of strings", (file: string) => createReadStream(file, "utf8")],
  ["a web stream", (file: string) => Readable.toWeb(createReadStream(file))],
  ["a file of luxml/fs", (file: string) => fs.openSync(file)],
])("%s", (_, open) => {
  test("gives records and events, with a signal and without", async () => {
    const file = fileWith(SOURCE);
    for (const options of [{}, { signal: new AbortController().signal }]) {
      const found = await collected(xml.recordsAsync(open(file), "i", options));
      expect(found.map((record) => record.text()).join("")).toBe("é".repeat(100_000));
      let all = "";
      await xml.scanAsync(
        open(file),
        {
          text({ text }) {
            all += text;
          },
        },
        options,
      );
      expect(all).toBe("é".repeat(100_000));
    }
  });
});

describe("leaving early", () => {
  test("a slow consumer holds the source back, and then closes it", async () => {
    const { state, later } = endless();
    let count = 0;
    for await (const _ of xml.recordsAsync(later(), "i")) {
      await wait(10);
      if (++count === 5) break;
    }
    expect(state).toEqual({ taken: 4, isClosed: true });
  });

  test("closes an iterable", () => {
    const failure = new Error("mine");
    const fail = () => {
      throw failure;
    };
    const ways: ((chunks: Iterable<string>) => unknown)[] = [
      (chunks) => {
        const [first] = xml.records(chunks, "i");
        return first;
      },
      (chunks) => {
        const [first] = xml.events(chunks);
        return first;
      },
      (chunks) => xml.scan(chunks, { close: () => "stop" }),
      (chunks) => expect(() => xml.scan(chunks, { close: fail })).toThrow(failure),
      (chunks) => expect(() => xml.scan(chunks, {}, { limits: { maxDepth: 1 } })).toThrow(xml.XmlError),
    ];
    for (const leave of ways) {
      const { state, chunks } = endless();
      leave(chunks());
      expect(state).toEqual({ taken: 0, isClosed: true });
    }
  });

  test.each([undefined, new AbortController().signal])("closes streams and files (signal: %s)", async (signal) => {
    const stream = Readable.from(endless().chunks());
    let isCancelled = false;
    const web = new ReadableStream({
      start: (queue) => queue.enqueue("<r><i/>"),
      cancel() {
        isCancelled = true;
      },
    });
    const file = fs.openSync(fileWith(SOURCE));
    for (const source of [stream, web, file]) for await (const _ of xml.recordsAsync(source, "i", { signal })) break;
    expect([stream.destroyed, isCancelled, web.locked, file.closed]).toEqual([true, true, false, true]);
  });

  test("closes a file that it opened", async () => {
    const file = fileWith(SOURCE);
    const before = readdirSync("/dev/fd").length;
    for (const _ of xml.records(file, "i")) break;
    for await (const _ of xml.recordsAsync(file, "i")) break;
    expect(readdirSync("/dev/fd").length).toBeLessThanOrEqual(before);
  });
});

test("a record comes as soon as its end has", async () => {
  const stream = new PassThrough();
  const records = xml.recordsAsync(stream, "i");
  for (const piece of ["<r><i k='", "x".repeat(1000), "'", "/>"]) stream.write(piece);
  expect((await records.next()).value.attr("k")).toHaveLength(1000);
  await records.return?.();
});

test("the source's own error is passed on", async () => {
  const failure = new Error("mine");
  for (const options of [{}, { signal: new AbortController().signal }]) {
    const web = new ReadableStream({ pull: (queue) => queue.error(failure) });
    await expect(xml.scanAsync(web, {}, options)).rejects.toBe(failure);
    const stream = new Readable({ read: () => void stream.destroy(failure) });
    await expect(collected(xml.recordsAsync(stream, "i", options))).rejects.toBe(failure);
  }
});

describe("an abort", () => {
  const reason = new Error("enough");
  function soon(): AbortSignal {
    const controller = new AbortController();
    setTimeout(() => controller.abort(reason), 5);
    return controller.signal;
  }

  test("ends the wait for a stream that has stalled, and closes it", async () => {
    const stream = new PassThrough();
    await expect(xml.scanAsync(stream, {}, { signal: soon() })).rejects.toBe(reason);
    let isCancelled = false;
    const web = new ReadableStream({
      cancel() {
        isCancelled = true;
      },
    });
    await expect(collected(xml.recordsAsync(web, "i", { signal: soon() }))).rejects.toBe(reason);
    expect([stream.destroyed, isCancelled]).toEqual([true, true]);
  });

  test.each(["<i/>", ""])("is heard while a source of %j never waits", async (item) => {
    await expect(xml.scanAsync(endless(item).later(), {}, { signal: soon() })).rejects.toBe(reason);
  });

  test("stops records that are already read", async () => {
    const controller = new AbortController();
    const records = xml.recordsAsync(fileWith(SOURCE), "i", { signal: controller.signal });
    await records.next();
    controller.abort(reason);
    await expect(records.next()).rejects.toBe(reason);
  });

  test("that came before the call reads nothing", async () => {
    const { state, later } = endless();
    await expect(xml.scanAsync(later(), {}, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    expect(state.taken).toBe(0);
  });
});

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import * as fs from "luxml/fs";
import * as path from "luxml/path";
import { describe, expect, test } from "vitest";
import { fileWith, folder, isPosix, node, packageRoot, thrownBy } from "../support/files.js";

const fileError = (code: string, file: string, cause = "") => ({
  code,
  path: file,
  message: expect.stringMatching(`^${code}: .*${cause}.*'${file.replaceAll("\\", "\\\\")}'$`),
});

describe("open", () => {
  test("takes a string, a Path and a file URL", async () => {
    const name = fileWith("x");
    for (const given of [name, path.new(name), pathToFileURL(name)]) {
      const file = await fs.open(given);
      expect([file.path, await file.read()]).toEqual([name, "x"]);
      await file.close();
    }
  });

  test.each([
    ["rb", true, false, false],
    ["r+b", true, true, false],
    ["w", false, true, true],
    ["wb+", true, true, true],
    ["a", false, true, true],
    ["a+", true, true, true],
  ] as const)("mode %s", (mode, readable, writable, creates) => {
    const file = fs.openSync(fileWith(""), mode);
    expect([file.readable, file.writable, file.isOpen, file.closed]).toEqual([readable, writable, true, false]);
    file.closeSync();
    const missing = join(folder(), "new");
    if (creates) fs.openSync(missing, mode).closeSync();
    else expect(thrownBy(() => fs.openSync(missing, mode))).toMatchObject(fileError("ENOENT", missing));
    expect(existsSync(missing)).toBe(creates);
  });

  test("bad input names the cause and the path", async () => {
    const root = folder();
    const missing = join(root, "no/file");
    await expect(fs.open(missing, "w")).rejects.toMatchObject(fileError("ENOENT", missing));
    await expect(fs.open(root)).rejects.toMatchObject(fileError("EISDIR", root));
    await expect(fs.open("a.txt", "rw" as never)).rejects.toThrow(/the mode of 'a.txt', but received "rw"/);
    await expect(fs.open("a\0b")).rejects.toThrow(/NUL for path, but received "a\\u0000b"/);
  });
});

describe("a file", () => {
  test("refuses every call once closed, except close", async () => {
    const file = await fs.open(fileWith("x"), "r+");
    await file[Symbol.asyncDispose]();
    file[Symbol.dispose]();
    expect([file.isOpen, file.closed, file.fd]).toEqual([false, true, -1]);
    const expected = fileError("EBADF", file.path, "closed");
    for (const call of ["readSync", "readBufferSync", "flushSync", "tell", "tellSync", "size", "truncate"] as const) {
      expect(thrownBy(() => file[call]())).toMatchObject(expected);
    }
    expect(thrownBy(() => file.seekSync(0))).toMatchObject(expected);
    await expect(file.write("x")).rejects.toMatchObject(expected);
  });

  test("names the mode that a call does not suit", () => {
    const name = fileWith("x");
    expect(thrownBy(() => fs.openSync(name).writeSync("y"))).toMatchObject(fileError("EBADF", name, "writing"));
    expect(thrownBy(() => fs.openSync(name, "a").readSync())).toMatchObject(fileError("EBADF", name, "reading"));
  });

  test("refuses wrong arguments", async () => {
    const file = fs.openSync(fileWith("x"), "r+");
    await expect(file.read(-1)).rejects.toThrow(/for size, but received -1/);
    await expect(file.write({} as never)).rejects.toThrow(/for data/);
    expect(() => file.seek(0.5)).toThrow(/for offset/);
    expect(() => file.seek(0, "start" as never)).toThrow(/for whence/);
    expect(() => file.truncate(Number.NaN)).toThrow(/for size/);
  });

  test("is busy while an async call is pending, and free as soon as it ends", async () => {
    const file = fs.openSync(fileWith(""), "w");
    const written = file.write("abc");
    for (const call of [() => file.tell(), () => file.writeSync("x"), () => file.closeSync()]) {
      expect(thrownBy(call)).toMatchObject(fileError("EBUSY", file.path));
    }
    await written;
    expect(file.tell()).toBe(3);
    await file.flush();
  });

  test("read splits no character", () => {
    const file = fs.openSync(fileWith("a€😀"));
    expect([file.readSync(3), file.readSync(1), file.readSync(2), file.readSync(1)]).toEqual(["a", "€", "😀", ""]);
  });

  test("read points to readBuffer at invalid bytes, and consumes nothing", () => {
    const file = fs.openSync(fileWith(Buffer.from("caf\xe9!", "latin1")));
    expect(thrownBy(() => file.readSync())).toMatchObject(fileError("EILSEQ", file.path, "byte 3.*readBuffer"));
    expect(file.readBufferSync(Number.MAX_SAFE_INTEGER).toString("latin1")).toBe("caf\xe9!");
  });

  test("takes bytes of another realm", async () => {
    const file = fs.openSync(fileWith(""), "w");
    expect(await file.writeBuffer(runInNewContext("new Uint8Array([0, 104, 105]).subarray(1)"))).toBe(2);
    expect(readFileSync(file.path, "utf8")).toBe("hi");
  });

  test("iterates over the rest, and is closed by leaving the loop", async () => {
    const file = fs.openSync(fileWith("ab".repeat(100_000)));
    file.seek(1);
    const chunks: Buffer[] = [];
    for await (const chunk of file) chunks.push(chunk);
    expect([Buffer.concat(chunks).toString(), file.isOpen]).toEqual(["ab".repeat(100_000).slice(1), true]);
    file.seek(0);
    for await (const _ of file) break;
    expect(file.closed).toBe(true);
  });

  test.runIf(isPosix)("can be a pipe", async () => {
    const name = `${folder()}/pipe`;
    execFileSync("mkfifo", [name]);
    const [reader, writer] = await Promise.all([fs.open(name), fs.open(name, "w")]);
    const long = "é".repeat(300_000);
    const sent = Promise.all([writer.write("a€"), writer.write(long), writer.flush(), writer.close()]);
    expect([await reader.read(2), await reader.read(1), reader.tell()]).toEqual(["a", "€", 4]);
    expect(thrownBy(() => reader.seek(0))).toMatchObject(fileError("ESPIPE", name));
    expect(await reader.read()).toBe(long);
    expect(await sent).toEqual([4, 600_000, undefined, undefined]);
  });

  test.runIf(process.platform === "linux")("can claim to be empty, as those of /proc do", () => {
    expect(fs.openSync("/proc/self/status").readSync()).toMatch(/^Name:/);
  });

  test.runIf(existsSync("/dev/full"))("reports a full disk", async () => {
    await expect(fs.openSync("/dev/full", "w").write("x")).rejects.toMatchObject(fileError("ENOSPC", "/dev/full"));
  });

  test.runIf(isPosix)("does not pass off a short write as a whole one", () => {
    const name = fileWith("");
    const code = `try { require("luxml/fs").openSync(process.argv[1], "w").writeSync("x".repeat(5000)) }
      catch (error) { console.log(error.message) }`;
    expect(node(["-e", code, name], packageRoot, "ulimit -f 1").stdout).toBe(
      `EFBIG: file too large, write '${name}'\n`,
    );
  });
});

test.runIf(isPosix)("5,000 dropped files leak no descriptor", async () => {
  const name = fileWith("x");
  const descriptors = () => readdirSync("/dev/fd").length;
  const collect = async () => {
    for (let round = 0; round < 2; round++) {
      await nextTurn();
      globalThis.gc?.();
    }
    await nextTurn();
  };
  const openMany = async () => {
    for (let count = 0; count < 100; count++) await (count % 2 ? fs.openSync(name) : await fs.open(name)).read();
  };
  await collect();
  const before = descriptors();
  for (let batch = 0; batch < 50; batch++) {
    await openMany();
    await collect();
  }
  // On a busy machine, the last one can be finalized late.
  for (let round = 0; round < 200 && descriptors() > before; round++) await collect();
  expect(descriptors()).toBe(before);
});

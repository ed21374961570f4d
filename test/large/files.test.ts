import * as fs from "luxml/fs";
import { run } from "luxml/luau";
import { expect, test } from "vitest";
import { fileWith } from "../support/files.js";

const GIB = 2 ** 30;

test("the cursor works past 4 GiB", async () => {
  const file = await fs.open(fileWith(""), "w+");
  file.seek(5 * GIB);
  await file.write("é!");
  expect([file.size(), file.seek(-3, "end"), file.readSync()]).toEqual([5 * GIB + 3, 5 * GIB, "é!"]);
  file.truncate(5 * GIB + 2);
  const script = 'local f = require("@eryx/fs").open(...) return f:seek(-2, "end"), f:read()';
  expect(await run(script, { args: [file.path] })).toEqual([5 * GIB, "é"]);

  file.seek(0);
  await expect(file.read()).rejects.toMatchObject({ code: "EFBIG", path: file.path });
  let length = 0;
  for await (const chunk of file) length += chunk.length;
  expect(length).toBe(5 * GIB + 2);
  await file.close();
});

test("one write and one read can pass 2 GiB", async () => {
  const bytes = Buffer.alloc(2 * GIB + 5, "luxml");
  const file = await fs.open(fileWith(""), "w+");
  expect(await file.writeBuffer(bytes)).toBe(bytes.length);
  file.seek(0);
  expect(file.readBufferSync().equals(bytes)).toBe(true);
  await file.close();
});

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import * as xml from "luxml";
import { expect, test } from "vitest";
import { argumentsFor, inChild, resultOf, root, scratchFolder } from "./child.ts";

const isSanitized = process.env.LUXML_ADDON !== undefined;
const listOf = (text, count) => `<r>${`<i n="1">${text}</i>`.repeat(count)}</r>`;

test("a process that is killed in saveFile leaves the old file or the new one, whole", async () => {
  const folder = scratchFolder();
  const [target, ...sources] = ["target", "old", "new"].map((name) => join(folder, `${name}.xml`));
  const versions = [listOf("old", 60_000), listOf("newer", 80_000)].map((text) => xml.parse(text).saveBuffer());
  for (const [i, source] of sources.entries()) writeFileSync(source, versions[i]);
  writeFileSync(target, versions[0]);
  const saveForever = (xml, target, sources) => {
    const docs = sources.map((source) => xml.load(source));
    // The kill is timed by how long saving takes, which on a busy machine is many times longer.
    const start = performance.now();
    for (const doc of docs) doc.saveFile(target);
    require("node:fs").writeSync(1, String(performance.now() - start));
    for (let i = 0; ; i++) docs[i % 2].saveFile(target);
  };

  const seen = [0, 0];
  for (const percent of fc.sample(fc.noBias(fc.integer({ min: 0, max: 200 })), { seed: 7, numRuns: 200 })) {
    const child = spawn(process.execPath, argumentsFor(saveForever, target, sources));
    const [bothSavesMs] = await once(child.stdout, "data");
    await setTimeout((Number(bothSavesMs.toString()) * percent) / 100);
    child.kill("SIGKILL");
    await once(child, "exit");
    const left = readFileSync(target);
    const version = versions.findIndex((bytes) => bytes.equals(left));
    expect(version).not.toBe(-1);
    seen[version]++;
  }
  expect(Math.min(...seen)).toBeGreaterThan(10);
});

// The sanitizer needs more address space than any cap allows.
test.skipIf(isSanitized)("running out of memory is an error, and the next parse works", () => {
  const file = join(scratchFolder(), "large.xml");
  writeFileSync(file, `<r>${"<i/>".repeat(50_000_000)}</r>`);
  const exhaust = async (xml, file) => {
    const outcome = (work) =>
      Promise.resolve()
        .then(work)
        .then(
          () => "worked",
          (error) => `${error.code} ${/out of memory/.test(error.message)}`,
        );
    return [
      await outcome(() => xml.load(file)),
      await outcome(() => xml.load(file, { strict: true })),
      await outcome(() => xml.load(file, { preserve: true })),
      await outcome(() => xml.loadAsync(file)),
      await outcome(() => [...xml.records(file, "r")]),
      await outcome(() => xml.parse("<a/>").save()),
    ];
  };
  const capped = ["-c", 'ulimit -d 1500000 && exec "$@"', "sh", process.execPath, ...argumentsFor(exhaust, file)];
  expect(resultOf("sh", capped)).toEqual([...Array(5).fill("ERR_XML_LIMIT true"), "worked"]);
});

test("workers can be terminated in the middle of any work", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "in.xml"), listOf("text", 50_000));
  const terminateMany = async (xml, root, folder) => {
    const { Worker } = require("node:worker_threads");
    const work = async (xml, file, copy, kind) => {
      const jobs = [
        () => xml.loadAsync(file),
        () => xml.load(file).saveFileAsync(copy),
        () => xml.parseAsync("<a>&e;</a>", { entities: () => "x" }),
        () => xml.parseAsync("<a><b></a>").catch(() => {}),
        () =>
          xml
            .load(file)
            .xpath("//i")
            .map((node) => node.toTree()),
        async () => {
          for await (const record of xml.recordsAsync(file, "i")) record.remove();
        },
      ];
      require("node:worker_threads").parentPort.postMessage("ready");
      for (;;) await Promise.all([jobs[kind % jobs.length](), jobs[kind % 4]()]);
    };
    const one = async (kind) => {
      const values = JSON.stringify([`${folder}/in.xml`, `${folder}/out-${kind}.xml`, kind]);
      const worker = new Worker(`(${work})(require(${JSON.stringify(root)}), ...${values})`, { eval: true });
      await require("node:events").once(worker, "message");
      await new Promise((resolve) => globalThis.setTimeout(resolve, (kind * 7) % 40));
      return worker.terminate();
    };
    for (let kind = 0; kind < 120; kind += 2) await Promise.all([one(kind), one(kind + 1)]);
    return (await xml.loadAsync(`${folder}/in.xml`)).xpathValue("count(//i)");
  };
  expect(inChild(terminateMany, root, folder)).toBe(50_000);
});

// The main thread never loads luxml here, so Node unloads the addon after each worker.
test.skipIf(isSanitized).each(["native", "wasm"])("workers that have ended leave no memory behind (%s)", (engine) => {
  const runWorkers = async (root) => {
    const { Worker } = require("node:worker_threads");
    const work = (xml) => {
      const source = `<r>${'<i n="1">some text</i>'.repeat(110_000)}</r>`;
      for (let i = 0; i < 3; i++) xml.parse(source).saveBuffer();
    };
    const sizes = [];
    for (let i = 0; i < 20; i++) {
      const worker = new Worker(`(${work})(require(${JSON.stringify(root)}))`, { eval: true });
      await require("node:events").once(worker, "exit");
      sizes.push(process.memoryUsage.rss() / 1e6);
    }
    console.log(JSON.stringify(sizes));
  };
  const script = `(${runWorkers})(${JSON.stringify(root)})`;
  const sizes = resultOf("env", [`LUXML_ENGINE=${engine}`, process.execPath, "-e", script]);
  console.log(`RSS after each worker, in MB: ${sizes.map(Math.round).join(", ")}`);
  expect(Math.max(...sizes.slice(15)) - Math.max(...sizes.slice(0, 5))).toBeLessThan(40);
});

test.skipIf(isSanitized)("five minutes of mixed work leave RSS level", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "in.xml"), listOf("café", 5_000));
  const soak = async (xml, root, folder, seconds) => {
    const html = require(`${root}/dist/html`);
    const file = `${folder}/in.xml`;
    const kept = xml.load(file, { preserve: true });
    const peaks = Array(10).fill(0);
    for (let start = Date.now(), round = 0; Date.now() - start < seconds * 1000; round++) {
      const doc = round % 2 ? xml.load(file, { strict: true }) : await xml.loadAsync(file);
      doc.xpath(`//i[position() = ${round}] | //i[last()]`).at(-1).replaceWith(["j", { round }, "text"]);
      await doc.saveFileAsync(`${folder}/out.xml`, { encoding: round % 3 ? "utf-8" : "latin1" });
      if (round % 5 === 0) doc.dispose();
      kept.root().append(kept.root().child("i").clone()).child("i").remove();
      const edited = kept.root().child("i");
      edited.setText("x".repeat(round % 2000));
      kept.saveBuffer();
      // The document keeps its size, so that any growth is a leak.
      edited.setText("café");
      for await (const record of xml.recordsAsync(file, "i")) record.toObject();
      xml.scan([require("node:fs").readFileSync(file)], { open() {}, text() {} });
      xml.parse("<a b=c><d>", { recover: true }).errors.length;
      await xml.parseAsync("<a>").catch(() => {});
      html.parse("<p>a<b>c").toHtml();
      const tenth = Math.min(9, Math.floor((Date.now() - start) / (seconds * 100)));
      peaks[tenth] = Math.max(peaks[tenth], Math.round(process.memoryUsage.rss() / 1e6));
    }
    return peaks;
  };
  const peaks = inChild(soak, root, folder, 300);
  console.log(`Peak RSS in each half minute, in MB: ${peaks.join(", ")}`);
  expect(Math.max(...peaks.slice(7))).toBeLessThan(1.15 * Math.max(...peaks.slice(1, 4)));
});

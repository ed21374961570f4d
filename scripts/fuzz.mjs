// Runs a libFuzzer target under sanitizers: `npm run fuzz -- <target> [seconds]`. Needs clang and cmake.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./lib/run.mjs";
import { INSTANCE_SEEDS, SCHEMA_SEEDS } from "./lib/schema-seeds.mjs";
import { runCmake } from "./lib/targets.mjs";

const SAMPLE = `<?xml version='1.0'?>
<!DOCTYPE a [<!ENTITY e 'x'><!ENTITY m '<b>&e;</b>'><!ATTLIST b a NMTOKEN 'n'>]>
<a xmlns:p='u'>\r\n  <b p:a="1">t &amp; u</b> <b/>\n  <!--c--><?p q?>\n  <c>w <b> </b><![CDATA[d]]></c>\n</a>\n`;
const EXTERNAL = `<!DOCTYPE a SYSTEM 'd'><a><b>&e;</b></a>|<!ENTITY % p 'INCLUDE'><![%p;[<!ENTITY e '%p;'>]]><![IGNORE[x]]>`;
const TARGETS = {
  load: { dictionary: "xml.dict", seeds: [SAMPLE, SAMPLE.replace("t &", "&m;&")] },
  scan: {
    dictionary: "xml.dict",
    seeds: [...["\0\0", "\x01\0", "\x82\0"].map((options) => options + SAMPLE), `\0\x01${EXTERNAL}`],
  },
  xpath: {
    dictionary: "xpath.dict",
    seeds: ["//a[@b = 1]/following::*[last()] | id('a')", "replace(., 'a(.)', '$1')"],
  },
  regex: {
    dictionary: "regex.dict",
    seeds: ["\0(a|b)*?c{1,3}$\nab bcc", "\x01[\\p{L}-[a-f]]+\\d\nxy1", "\0a*b|a\naaa"],
  },
  schema: { dictionary: "schema.dict", seeds: SCHEMA_SEEDS, length: 2000 },
  validate: { dictionary: "schema.dict", seeds: INSTANCE_SEEDS, length: 2000 },
};

const [name, seconds = "600"] = process.argv.slice(2);
if (!Object.hasOwn(TARGETS, name)) {
  console.error(`Usage: npm run fuzz -- ${Object.keys(TARGETS).join("|")} [seconds]`);
  process.exit(2);
}
const folder = runCmake("fuzz", `fuzz_${name}`);

const corpus = join(folder, `corpus-${name}`);
mkdirSync(corpus, { recursive: true });
for (const [index, seed] of TARGETS[name].seeds.entries()) writeFileSync(join(corpus, `seed-${index}`), seed, "latin1");
run(join(folder, `fuzz_${name}`), [
  corpus,
  `-dict=native/fuzz/${TARGETS[name].dictionary}`,
  `-max_total_time=${seconds}`,
  `-max_len=${TARGETS[name].length ?? 600}`,
  "-timeout=20",
  `-artifact_prefix=${folder}/`,
  "-print_final_stats=1",
  "-print_funcs=0",
]);

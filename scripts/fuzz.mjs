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
  xpath3: {
    dictionary: "xpath3.dict",
    seeds: [
      "for $a in //a, $n in 1 to 3 return //b[@k = $a/@k][$n]/ancestor::*[1] ! name()",
      "let $f := function($f, $n as xs:integer) { if ($n le 0) then [] else array:append($f($f, $n - 1), $n) } return $f($f, 3)?*",
      "map:merge(//*[@k] ! map { string(@k): . }, map { 'duplicates': 'combine' }) => serialize(map { 'method': 'adaptive' })",
      "sum(//@n ! xs:decimal(.)) div 7 * 99999999999999999999 => round(2), format-number(-1234.5e0, '#,##0.00e0;(0)')",
      "format-dateTime(xs:dateTime('2024-02-29T13:00:00.5Z') + xs:yearMonthDuration('P1Y'), '[D1o] [MNn,3-3] [Y,2-2] [f001] [z]')",
      "analyze-string('abab', '((a)b)\\1?')//*:group, replace('a b', '(\\w) ', '$1'), tokenize('a,b', ',')[last()]",
      `json-to-xml('{"a":[1,null,"\\u0000"]}') => xml-to-json() => parse-json(), serialize(parse-xml('<html><head/>x</html>'), map { 'method': 'html', 'indent': true() })`,
      "(//a | //b/@*) except //c intersect //node(), sort(//*, (), function($e) { count($e/*) }) => distinct-values()",
    ],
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
  // A query may take 1 GiB before it is refused, and the sanitizer adds to that.
  "-rss_limit_mb=6000",
  `-artifact_prefix=${folder}/`,
  "-print_final_stats=1",
  "-print_funcs=0",
]);

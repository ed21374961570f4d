// Each job runs one contender on one input, and gives a figure (less is better) and an answer.
import { createHash } from "node:crypto";
import { parse, parseObject } from "luxml";
import { elementsIn, Tally } from "./answers.mjs";
import { queriesFor } from "./inputs.mjs";
import { residentSize, time } from "./timing.mjs";
import { LATER_QUERIES } from "./xpath3-queries.mjs";

const elementsInXml = (bytes) => parse(bytes).xpathValue("count(//*)");

async function timed(run, answerOf = (result) => result) {
  const { ms, result } = await time(run);
  return { figure: ms, answer: answerOf(result) };
}

/** Freeing the document is part of the time. */
const parsing = (method) => async (library, input) => {
  const { ms } = await time(() => {
    const doc = library[method](input);
    library.free?.(doc);
  });
  return { figure: ms, answer: library.count(library[method](input)) };
};

function parseAndWalk(library, input, method, frees) {
  const tally = new Tally();
  const doc = library[method](input);
  library.walk(doc, input.attribute, tally);
  if (frees) library.free?.(doc);
  return tally;
}

async function eachQuery(input, measure, queries = queriesFor(input)) {
  const parts = {};
  const answer = {};
  for (const [kind, query] of Object.entries(queries)) {
    ({ ms: parts[kind], result: answer[kind] } = await measure(query));
  }
  return { parts, answer };
}

function withoutMixedText(key, value) {
  return key === "#text" && Object.keys(this).some((other) => !/^[@#]/.test(other)) ? undefined : value;
}

const SMALL_BATCH = 20_000;

export const JOBS = {
  parse: parsing("parse"),
  strict: parsing("parseStrictly"),
  html: parsing("parseHtml"),
  walk: (library, input) => timed(() => parseAndWalk(library, input, "parse", true)),
  parseAndQuery: (library, input) => timed(() => library.parseAndQuery(input)),
  firstQuery: (library, input) =>
    eachQuery(input, (query) =>
      time((doc) => library.query(doc, query, input), {
        before: () => library.parse(input),
        after: library.free,
        budget: 150,
        least: 3,
      }),
    ),
  repeatedQuery(library, input) {
    const doc = library.parse(input);
    return eachQuery(input, (query) => time(() => library.query(doc, query, input), { budget: 150 }));
  },
  xpath3(library, input) {
    const doc = library.parse(input);
    // XPath 1.0 takes the first of several nodes by itself.
    const queries = {
      ...queriesFor(input),
      "string function": `//${input.record}[contains(${input.field}[1],'${input.word}')]`,
    };
    return eachQuery(input, (query) => time(() => library.queryAsLater(doc, query), { budget: 150 }), queries);
  },
  laterQuery(library, input) {
    const doc = library.parse(input);
    return eachQuery(
      input,
      (query) => time(() => library.queryLater(doc, query), { budget: 150, least: 3 }),
      LATER_QUERIES,
    );
  },
  save(library, input) {
    const doc = library.parse(input);
    return timed(() => library.save(doc), elementsInXml);
  },
  loadAndSave: (library, input) => timed(() => library.loadAndSave(input), elementsInXml),
  canonical: (library, input) =>
    timed(
      () => library.canonical(input),
      (form) => createHash("sha256").update(form).digest("hex"),
    ),
  validate(library, input) {
    const schema = library.compile(input);
    return timed(() => library.isValid(schema, input));
  },
  compile: (library, input) => timed(() => library.freeSchema(library.compile(input))),
  typedParse(library, input) {
    const schema = library.compile(input);
    return timed(() => library.parseTyped(schema, input), elementsIn);
  },
  typedStringify(library, input) {
    const schema = library.compile?.(input);
    // A builder without a schema needs the prefixes and the declarations in its object.
    const object = JSON.parse(JSON.stringify(schema ? library.parseTyped(schema, input) : parseObject(input.text)));
    return timed(() => (schema ? schema.stringify(object) : library.stringify(object)), elementsInXml);
  },
  toObject: (library, input) => timed(() => library.toObject(input), elementsIn),
  parseObject(library, input) {
    const source = library.encode?.(parseObject(input.text)) ?? input.text;
    return timed(() => library.parseObject(source), elementsIn);
  },
  stringify(library, input) {
    // The peer has no form for text beside elements that keeps its order, so the text of such elements is left out.
    const json = JSON.stringify(parseObject(input.text, { order: "none" }), withoutMixedText);
    const object = JSON.parse(json);
    return timed(
      () => library.stringify(object),
      (text) => elementsIn((library.decode ?? parseObject)(text)),
    );
  },
  write(library, { count }) {
    const run = () => {
      let size = 0;
      library.write(count, (chunk) => {
        size += chunk.length;
      });
      return size;
    };
    return timed(run);
  },
  scan: (library, input) =>
    timed(() => {
      const answer = { elements: 0, withAttribute: 0, words: 0 };
      const onOpen = (_, attributes) => {
        answer.elements++;
        if (attributes[input.attribute] !== undefined) answer.withAttribute++;
      };
      library.scan(input, onOpen, (text) => {
        if (text.charCodeAt(0) > 0x20) answer.words += text.length;
      });
      return answer;
    }),
  records: (library, input) =>
    timed(() => {
      const answer = { records: 0, length: 0 };
      library.records(input, (text) => {
        answer.records++;
        answer.length += text.length;
      });
      return answer;
    }),
  // In microseconds. A batch is long enough to take in the garbage collections that it causes.
  async small(library, input) {
    const { figure, answer } = await timed(() => {
      let tally;
      for (let i = 0; i < SMALL_BATCH; i++)
        tally = parseAndWalk(library, input, "parseString", !library.freeingIsOptional);
      return tally;
    });
    return { figure: (figure * 1000) / SMALL_BATCH, answer };
  },
  rss(library, input) {
    const { mb, result } = residentSize(() => library.parse(input));
    return { figure: mb, answer: library.count(result) };
  },
};

// Decides whether a case of the QT3 test suite passes. An assertion is part of the query, so that no value loses its type.
import { parse, XmlError } from "luxml";
import { runQuery } from "./catalog.mjs";

/** Each gives a condition on $result. */
const CONDITIONS = {
  assert: (text) => `boolean((${text}))`,
  "assert-true": () => "$result instance of xs:boolean and $result",
  "assert-false": () => "$result instance of xs:boolean and not($result)",
  "assert-empty": () => "empty($result)",
  "assert-count": (text) => `count($result) eq ${text}`,
  "assert-type": (text) => `$result instance of ${text}`,
  "assert-eq": (text) =>
    `count($result) eq 1 and (deep-equal(data($result), (${text})) or data($result) instance of xs:untypedAtomic and $result = (${text}))`,
  "assert-deep-eq": (text) => `deep-equal($result, (${text}))`,
  "assert-permutation": (text) => `let $wanted := (${text}) return count($result) eq count($wanted) and
    (every $one in $wanted satisfies count($result[deep-equal(., $one)]) eq count($wanted[deep-equal(., $one)]))`,
};

const normalised = (text) => text.replace(/[ \t\r\n]+/g, " ").trim();
const canonicalOf = (xml) =>
  parse(`<w>${xml.replace(/^<\?xml\s.*?\?>\s*/s, "")}</w>`, { whitespace: "all" }).canonical({ comments: true });

/** `{ fault }` if it fails; `{ otherCode }` if it gives an error as it should, but with another code. */
export function judge(one) {
  const query = one.query();
  const { context, settings } = one.prepare();
  const attempt = (text) => {
    try {
      return { value: runQuery(text, context, settings)[0] };
    } catch (error) {
      if (error instanceof XmlError) return { error };
      throw error;
    }
  };
  const about = (expression) => attempt(`let $result := (${query}\n) return (${expression})`);
  // Alone, a query may fail where one in parentheses would not; but a function cannot leave it.
  const alone = attempt(query);
  const { error } = /would leave the query|a result of more than/.test(alone.error?.message) ? about("1") : alone;

  function passes(assertion, acceptsAnyCode) {
    const { name } = assertion;
    const text = one.textOf(assertion);
    const parts = assertion.children();
    if (name === "any-of") return parts.some((part) => passes(part, acceptsAnyCode));
    if (name === "all-of") return parts.every((part) => passes(part, acceptsAnyCode));
    if (name === "not") return !error && !passes(parts[0], acceptsAnyCode);
    if (name === "error")
      return (
        error !== undefined &&
        (acceptsAnyCode || ["*", error.standardCode].includes(assertion.attr("code").replace("Q{}", "")))
      );
    if (error) return false;
    if (name === "assert-string-value") {
      const { value } = about("string-join($result ! string(), ' ')");
      return assertion.attr("normalize-space") === "true"
        ? normalised(value ?? "\0") === normalised(text)
        : value === text;
    }
    if (name !== "assert-xml") return about(CONDITIONS[name](text)).value === true;
    const { value } = about("serialize($result)");
    if (value === undefined) return false;
    if (assertion.attr("ignore-prefixes") !== "true") return canonicalOf(value) === canonicalOf(text);
    const variables = Object.entries({ a: value, b: text.trim() });
    return runQuery("deep-equal(parse-xml-fragment($a), parse-xml-fragment($b))", undefined, { variables })[0];
  }

  if (passes(one.assertion, false)) return {};
  const expected = normalised(one.assertion.toString({ raw: true }).replace(/ xmlns="[^"]*"/, "")).slice(0, 200);
  const found = error
    ? `${error.standardCode} ${error.message.split("\n")[0]}`
    : about("serialize($result, map { 'method': 'adaptive' })").value;
  const report = `${normalised(query).slice(0, 300)} gave ${String(found).slice(0, 200)}, not ${expected}`;
  return passes(one.assertion, true) ? { otherCode: report } : { fault: report };
}

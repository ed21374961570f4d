/** Queries on the "orders" input that XPath 1.0 cannot write. Each gives one string, so that the answers can be compared. */
export const LATER_QUERIES = {
  "decimal sum": "round(sum(//line/(xs:decimal(@price) * xs:integer(@quantity))))",
  "join by key": "count(for $o in //order return //customer[@id = $o/@customer][@country = 'c1'])",
  "join by map": `let $countries := map:merge(//customer ! map { string(@id): string(@country) })
    return count(//order[$countries(string(@customer)) = 'c1'])`,
  grouping:
    "string-join(for $c in distinct-values(//customer/@country) return string(count(//customer[@country = $c])), ' ')",
  sorting: "string-join(subsequence(array:sort(array { //line/string(@item) })?*, 1000, 3), ' ')",
  "sorting numbers": "array:sort(array { //line/xs:integer(@quantity) })(500)",
  "distinct values": "count(distinct-values(//line/@item))",
  dates: "count(//order[xs:date(@date) + xs:dayTimeDuration('P30D') gt xs:date('2024-07-01')])",
  quantifiers: "count(//order[every $l in line satisfies xs:decimal($l/@price) gt 10])",
  folding: "map:size(fold-left(//line, map {}, function($seen, $l) { map:put($seen, string($l/@item), true()) }))",
};

export function orders() {
  const each = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");
  const line = (n) =>
    `<line item="i${(n * 7919) % 900}" price="${(n * 31) % 97}.${n % 100}" quantity="${1 + (n % 7)}"/>`;
  const order = (n) =>
    `<order customer="k${(n * 13) % 200}" date="2024-0${1 + (n % 9)}-1${n % 10}">${each(5, (i) => line(5 * n + i))}</order>`;
  return `<shop>${each(200, (n) => `<customer id="k${n}" country="c${n % 12}"/>`)}${each(400, order)}</shop>`;
}

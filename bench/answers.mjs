// What each job reports, so that the contenders can be checked against each other.

/** What a walk has seen. Peers differ on white space and entities, so texts count only as there or not. */
export class Tally {
  elements = 0;
  nameLength = 0;
  leavesWithText = 0;
  withAttribute = 0;

  add(name, text, attribute, childCount) {
    this.elements++;
    this.nameLength += name.length;
    if (childCount === 0 && text !== "" && (text.charCodeAt(0) > 0x20 || text.trim() !== "")) this.leavesWithText++;
    if (attribute !== undefined) this.withAttribute++;
  }
}

/** How many elements an object of the `toObject` kind stands for. */
export function elementsIn(object) {
  let count = 0;
  for (const [key, value] of typeof object === "object" ? Object.entries(object) : []) {
    if (key === "#content") count += value.reduce((sum, item) => sum + elementsIn(item), 0);
    if (key[0] === "@" || key[0] === "#") continue;
    for (const element of [value].flat()) count += 1 + elementsIn(element);
  }
  return count;
}

/** The offset in minutes and the abbreviation of a zone such as "Europe/Rome" at an instant; nothing if it is unknown. */
export function zoneAt(timeZone: string, seconds: number): [offset: number, name: string] | undefined {
  const nameIn = (locale: string, timeZoneName: "short" | "longOffset"): string =>
    new Intl.DateTimeFormat(locale, { timeZone, timeZoneName })
      .formatToParts(seconds * 1000)
      .find(({ type }) => type === "timeZoneName")?.value ?? "";
  // A country's code is no zone, though a few, such as GB, are old names of one.
  if (timeZone.length === 2) return undefined;
  try {
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d+):(\d+)/.exec(nameIn("en-US", "longOffset")) ?? [];
    const name = ["en-US", "en-GB"].map((locale) => nameIn(locale, "short")).find((one) => /^[A-Z]+$/.test(one));
    return [(sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)), name ?? ""];
  } catch (error) {
    if ((error as Error).name === "RangeError") return undefined;
    throw error;
  }
}

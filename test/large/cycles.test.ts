import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

/** Prints the RSS in MiB after each 100,000 cycles. */
const script = (preserve: boolean): string => `
  const root = require("luxml").parse("<r>\\n <keep/>\\n</r>", { preserve: ${preserve} }).root();
  (async () => {
    const sizes = [];
    for (let cycle = 1; cycle <= 5e6; cycle++) {
      const item = root.appendChild("item");
      item.setAttr("n", cycle);
      item.setText("some text");
      item.remove();
      if (cycle % 1000 === 0) await new Promise(setImmediate);
      if (cycle % 1e5 === 0) sizes.push(Math.round(process.memoryUsage.rss() / 2 ** 20));
    }
    console.log(JSON.stringify(sizes));
  })();`;

// Under a sanitizer, RSS says nothing.
test.skipIf(process.env.LUXML_ADDON).each([false, true])(
  "five million cycles of append and remove leave RSS level (preserve: %s)",
  (preserve) => {
    const sizes: number[] = JSON.parse(execFileSync(process.execPath, ["-e", script(preserve)], { encoding: "utf8" }));
    console.log(`RSS in MiB: ${sizes.join(" ")}`);
    // A leak of 10 bytes a cycle would add 24 MiB to the second half.
    expect(Math.max(...sizes.slice(25)) - Math.max(...sizes.slice(0, 25))).toBeLessThan(24);
    expect(Math.max(...sizes)).toBeLessThan(200);
  },
);

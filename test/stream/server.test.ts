// Runs the manual's server, on a loopback port.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import * as http from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import * as xml from "luxml";
import { expect, onTestFinished, test } from "vitest";
import { schemaOf } from "../schema/support.js";
import { packageRoot } from "../support/files.js";

const page = readFileSync(join(packageRoot, "docs/streaming.md"), "utf8");
const [, RECIPE] = /### In a server.*?```js\n(.*?)```/s.exec(page) as string[];

const schema = schemaOf('<element name="r" type="xs:anyType"/>');

/** Takes the place of `recordsAsync` in the recipe. */
async function* validated(body: xml.AsyncChunks, _match: string, options: xml.ParseOptions) {
  yield* await schema.validateAsync(body, options);
}

const items = (count: number): string => "<item>some text</item>".repeat(count);

test.each([
  ["recordsAsync", xml, "2 items"],
  ["validateAsync", { recordsAsync: validated }, "0 items"],
])("after %s stops early, the connection serves the next request", async (_, library, answer) => {
  const modules = (name: string) => (name === "luxml" ? library : http);
  const server: http.Server = new Function("require", `${RECIPE}; return server;`)(modules);
  let connections = 0;
  server.on("connection", () => connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => {
    agent.destroy();
    server.close();
  });
  const { port } = server.address() as AddressInfo;
  async function post(body: string) {
    const [response] = await once(
      http.request({ host: "127.0.0.1", port, agent, method: "POST" }).end(body),
      "response",
    );
    return [response.statusCode, await text(response)];
  }

  expect(await post(`<r></wrong>${items(100_000)}`)).toEqual([400, expect.stringContaining("found </wrong>")]);
  expect(await post(`<r>${items(100_000)}</r>`)).toEqual([413, expect.stringContaining("maxInputBytes")]);
  expect(await post(`<r>${items(2)}</r>`)).toEqual([200, answer]);
  expect(connections).toBe(1);
});

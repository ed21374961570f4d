import { expect, onTestFinished, test, vi } from "vitest";
import { runtime } from "../../src/runtime/web.js";

test("the web runtime lets timers run without MessageChannel, which Cloudflare Workers may lack", async () => {
  vi.stubGlobal("MessageChannel", undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  const timer = vi.fn();
  setTimeout(timer);
  await runtime.nextTurn();
  expect(timer).toHaveBeenCalled();
});

import { defineConfig } from "vitest/config";

const project = (name, { env, ...test }) => ({
  test: {
    name,
    pool: "forks",
    execArgv: ["--expose-gc"],
    env: { ...env, ...(process.env.LUXML_PRELOAD && { LD_PRELOAD: process.env.LUXML_PRELOAD }) },
    // Node itself loads the built package, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
    // Hooks install packages and delete whole clones, which takes as long as a test on a busy disk.
    hookTimeout: test.testTimeout,
    ...test,
  },
});

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("unit", {
        include: ["test/**/*.test.ts"],
        exclude: ["test/large/**", "test/package/**", "test/platforms/**"],
        testTimeout: 120_000,
        // Where this is set, each of the hundreds of processes reads certificates that it has no use for.
        env: { NODE_EXTRA_CA_CERTS: "" },
      }),
      project("large", { include: ["test/{large,faults}/*.test.ts"], testTimeout: 900_000, fileParallelism: false }),
      project("platforms", { include: ["test/platforms/*.test.ts"], testTimeout: 1_800_000 }),
      project("package", { include: ["test/package/*.test.ts"], testTimeout: 900_000, fileParallelism: false }),
    ],
  },
});

// Makes dist/ from src/.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { joinCore } from "./join-core.mjs";
import { root, run } from "./run.mjs";
import { filesIn, whenStale } from "./stamp.mjs";
import { isBuilt, outputOf } from "./targets.mjs";

export const COMPILER = "node_modules/typescript/bin/tsc";

const read = (file, encoding = "utf8") => readFileSync(join(root, file), encoding);
const write = (file, text) => writeFileSync(join(root, file), text);

/** A bundle that is an ES module has no `require`, and this way it needs none. */
function reachBuiltinsDirectly() {
  for (const file of filesIn("dist").filter((name) => name.endsWith(".js"))) {
    write(file, read(file).replace(/\brequire\(("node:[\w/]+")\)/g, "(process.getBuiltinModule?.($1) ?? $&)"));
  }
}

/**
 * The library's build for browsers trusts the runtime's TextDecoder, but Node's misreads KOI8-U, IBM866 and more. It
 * checks the one for windows-1252 itself.
 */
const ownSingleByteTables = {
  name: "own-single-byte-tables",
  setup(build) {
    build.onLoad({ filter: /@exodus[\\/]bytes[\\/]single-byte\.js$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      const contents = source.replace("return !skipNative.has(enc)", "return false");
      if (contents === source) throw new Error(`${path} has changed; see whether it still uses TextDecoder`);
      return { contents };
    });
  },
};

/** Gives the notices of the packages that went in. */
async function bundleLibraries() {
  const { build } = await import("esbuild");
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: filesIn("src/vendor"),
    outdir: "dist/vendor",
    bundle: true,
    format: "cjs",
    // The same code for every runtime.
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "es2022",
    metafile: true,
    // Jest's jsdom has a Buffer but no TextDecoder, which @exodus/bytes does not expect.
    define: { "globalThis.TextDecoder": "TextDecoder" },
    banner: {
      js: '"use strict";\nconst TextDecoder = globalThis.TextDecoder ?? globalThis.process.getBuiltinModule("node:util").TextDecoder;',
    },
    plugins: [ownSingleByteTables],
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(read(`${folder}/package.json`));
    const licence = readdirSync(join(root, folder)).find((file) => /^licen[cs]e/i.test(file));
    return `# ${name} ${version}\n\n${read(`${folder}/${licence}`)}`;
  });
}

/** Scripts have to get the package's own classes, and the rest is large and seldom needed. */
const OUTSIDE_THE_COMMAND =
  /^(luau\/|host\/|vendor\/|engine\/wasm\/(index|\w+-binary)\.js|cli\/dispatch\.js|\.\.\/package\.json)/;

/** One file in place of a hundred, which Node would take longer to load than a command takes to run. */
async function bundleCommandLine() {
  const { build } = await import("esbuild");
  const keepOutside = ({ path, resolveDir }) => {
    const inSource = relative(join(root, "src"), join(resolveDir, path)).replaceAll("\\", "/");
    return OUTSIDE_THE_COMMAND.test(inSource) ? { path: `../${inSource}`, external: true } : undefined;
  };
  rmSync(join(root, "dist/cli"), { recursive: true });
  await build({
    absWorkingDir: root,
    entryPoints: ["src/cli/main.ts", "src/cli/dispatch.ts"],
    outdir: "dist/cli",
    bundle: true,
    platform: "node",
    target: "node20",
    minify: true,
    lineLimit: 200,
    plugins: [{ name: "keep-outside", setup: (build) => build.onResolve({ filter: /^\./ }, keepOutside) }],
  });
}

function embedWasm() {
  for (const file of filesIn(outputOf("wasm")).filter((name) => name.endsWith(".deflate"))) {
    const module = `dist/engine/wasm/${basename(file, ".deflate")}-binary.js`;
    write(module, `"use strict";\nexports.deflated = "${read(file, "base64")}";\n`);
  }
  write("dist/engine/wasm/emscripten.LICENSE", read(`${outputOf("wasm")}/emscripten.LICENSE`));
}

/** The WebAssembly goes in if it was built from the C++ as that is now. */
export function buildDist() {
  const hasWasm = isBuilt("wasm");
  const inputs = [
    "src",
    "types",
    "tsconfig.json",
    "binding.gyp",
    "package-lock.json",
    "scripts/lib/dist.mjs",
    "scripts/lib/join-core.mjs",
  ];
  return whenStale("dist", hasWasm ? [...inputs, outputOf("wasm")] : inputs, "dist/index.js", async () => {
    rmSync(join(root, "dist"), { recursive: true, force: true });
    run(process.execPath, [COMPILER]);
    joinCore();
    await bundleCommandLine();
    reachBuiltinsDirectly();
    write("dist/vendor/LICENSES", (await bundleLibraries()).join("\n"));
    if (hasWasm) embedWasm();
    for (const file of filesIn("src").filter((name) => name.endsWith(".luau")))
      write(file.replace("src", "dist"), read(file));
    write("dist/addon.gyp", read("binding.gyp"));
  });
}

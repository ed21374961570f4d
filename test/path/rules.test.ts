import { symlinkSync } from "node:fs";
import * as path from "luxml/path";
import { newNt as nt, newUnix as unix } from "luxml/path";
import { describe, expect, test } from "vitest";
import { folder, hasSymlinks, isPosix } from "../support/files.js";

// Backslashes are written as "|", which no test needs for itself.
const b = (text: string) => text.replaceAll("|", "\\");
const win = (text: string) => nt(b(text));
const shown = (value: path.Path | string | undefined) => value?.toString().replaceAll("\\", "|");

describe("parsing", () => {
  test("collapses separators, and keeps dots and a trailing separator", () => {
    const parsed = unix("//a//./b/..//");
    expect(parsed.components()).toEqual(["a", ".", "b", ".."]);
    expect([shown(parsed), parsed.raw(), parsed.hasTrailingSeparator()]).toEqual(["/a/./b/../", "//a//./b/..//", true]);
    expect(parsed.normalizeSeparators().raw()).toBe("/a/./b/../");
    expect(unix("a").hasTrailingSeparator()).toBe(false);
  });

  test("the empty path has no components", () => {
    for (const empty of [unix(""), nt("")]) {
      expect([empty.components(), shown(empty), empty.name(), empty.parent()]).toEqual([[], "", undefined, undefined]);
    }
  });

  test("Unix knows no backslash and no drive", () => {
    const parsed = unix(b("C:|a/b"));
    expect([parsed.components(), parsed.prefix(), parsed.platform()]).toEqual([[b("C:|a"), "b"], undefined, "unix"]);
  });

  test.each([
    ["C:/a|/b", "C:|a|b", { kind: "disk", letter: "C" }, ["a", "b"]],
    ["//srv/share//a", "||srv|share|a", { kind: "unc", server: "srv", share: "share" }, ["a"]],
    ["//./COM1", "||.|COM1", { kind: "device", name: "COM1" }, []],
    ["//?/C:/a", "||.|C:|a", { kind: "device", name: "C:" }, ["a"]],
    ["||?|C:|a/b||c", "||?|C:|a/b||c", { kind: "verbatim_disk", letter: "C" }, ["a/b", "c"]],
    ["||?|UNC|s|t|a", "||?|UNC|s|t|a", { kind: "verbatim_unc", server: "s", share: "t" }, ["a"]],
    ["||?|Volume{1}|a", "||?|Volume{1}|a", { kind: "verbatim", head: "Volume{1}" }, ["a"]],
    ["a/b", "a|b", undefined, ["a", "b"]],
  ])("NT %s", (input, printed, prefix, components) => {
    const parsed = win(input);
    expect([shown(parsed), parsed.prefix(), parsed.components()]).toEqual([printed, prefix, components]);
    expect(shown(parsed.toNativeString())).toBe(printed);
  });

  test.each([
    ["C:|x", "hasPrefix hasRoot isAbsolute"],
    ["C:x", "hasPrefix isRelative isDriveRelative"],
    ["|x", "hasRoot isRelative isRootedRelative"],
    ["x", "isRelative"],
    ["||s|t", "hasPrefix hasRoot isAbsolute isUnc"],
    ["||.|COM1", "hasPrefix hasRoot isAbsolute isDevice"],
    ["||?|UNC|s|t", "hasPrefix hasRoot isAbsolute isUnc isVerbatim"],
  ])("%s: %s", (input, expected) => {
    const kinds = ["isAbsolute", "isRelative", "isUnc", "isVerbatim", "isDevice"] as const;
    const all = ["hasPrefix", "hasRoot", ...kinds, "isDriveRelative", "isRootedRelative"] as const;
    expect(all.filter((question) => win(input)[question]()).join(" ")).toBe(expected);
  });

  test("a path cannot be changed through what it hands out", () => {
    const parsed = win("C:|a");
    parsed.components().push("b");
    Object.assign(parsed.prefix() as object, { letter: "D" });
    expect([shown(parsed), parsed.prefix()]).toEqual(["C:|a", { kind: "disk", letter: "C" }]);
  });

  test("takes a Path or a file URL, and refuses the rest", () => {
    expect(shown(nt(unix("a/b")))).toBe("a|b");
    expect(shown(path.new(new URL(isPosix ? "file:///a%20b" : "file:///C:/a%20b")))).toBe(isPosix ? "/a b" : "C:|a b");
    expect(() => path.new(1 as never)).toThrow(/a string, a Path or a file URL for input, but received 1/);
    expect(() => path.new("a\0b")).toThrow(/NUL.*a\\u0000b/);
    expect(() => path.new(new URL("data:,a"))).toThrow(TypeError);
  });
});

describe("names", () => {
  test.each([
    ["a/b.tar.gz", "b.tar.gz", "b.tar", "gz", "a"],
    ["/a/.rc", ".rc", ".rc", undefined, "/a"],
    ["/a/", "a", "a", undefined, "/"],
    ["a/..", "..", "..", undefined, "a"],
    ["a.", "a.", "a", "", ""],
  ])("%s", (input, ...expected) => {
    const parsed = unix(input);
    expect([parsed.name(), parsed.stem(), parsed.extension(), shown(parsed.parent())]).toEqual(expected);
    expect([
      path.basename(input),
      path.stem(input),
      path.extension(input),
      shown(path.dirname(input))?.replaceAll("|", "/"),
    ]).toEqual(expected);
  });

  test.each(["|", "C:|", "C:", "||s|t", "||s|t|", "||.|COM1", "||?|C:|", "||.|UNC|s|t"])("%s has none", (input) => {
    expect([win(input).name(), win(input).parent()]).toEqual([undefined, undefined]);
    expect(() => win(input).withName("a")).toThrow(TypeError);
    expect(() => win(input).withExtension("a")).toThrow(TypeError);
  });

  test("withName and withExtension", () => {
    const file = unix("a/b.tar.gz");
    const results = [file.withName("c"), file.withExtension("xz"), file.withExtension(".xz"), file.withExtension("")];
    expect(results.map(shown)).toEqual(["a/c", "a/b.tar.xz", "a/b.tar.xz", "a/b.tar"]);
    expect(() => file.withExtension("x/y")).toThrow(/extension/);
  });

  test("reserved names, with any extension", () => {
    const reserved = ["CON", "prn.txt", "a|AUX.tar.gz", "nul", "COM1", "com9", "LPT1", "lpt9.x"];
    const ordinary = ["CONS", "COM0", "COM10", "LPT", "con|a", "a.con"];
    expect([...reserved, ...ordinary].filter((name) => win(name).isReservedName())).toEqual(reserved);
    expect(unix("CON").isReservedName()).toBe(false);
  });

  test("needsVerbatim: a last component that ends in a dot or space, or 240 characters", () => {
    const names = ["a.", "a ", "a.|b", "..", "a"];
    expect(names.filter((name) => win(name).needsVerbatim())).toEqual(["a.", "a "]);
    expect(names.filter((name) => win(name).hasProblematicTrailingChars())).toEqual(["a.", "a "]);
    expect([239, 240].map((length) => nt("a".repeat(length)).needsVerbatim())).toEqual([false, true]);
    expect(unix("a.").needsVerbatim()).toBe(false);
  });
});

describe("join", () => {
  test.each([
    ["C:|a", "b/c/", "C:|a|b|c|"],
    ["C:|a", "", "C:|a"],
    ["C:", "b", "C:b"],
    ["C:|a", "D:b", "D:b"],
    ["||.|COM1", "||s|t", "||s|t"],
    ["C:a", "|b", "C:|b"],
    ["a", "|b", "|b"],
    ["||s|t", "b", "||s|t|b"],
    ["||s|t|a", "|b", "||s|t|b"],
    ["||?|C:|a", "|b", "||?|C:|b"],
    ["||.|C:", "|b", "||.|C:|b"],
    ["||.|C:|a", "|b", "||.|C:|b"],
    ["||.|UNC|s|t|a", "|b", "||.|UNC|s|t|b"],
  ])("%s and %s give %s", (left, right, expected) => {
    expect(shown(win(left).join(b(right)))).toBe(expected);
  });

  test("a rooted path replaces all on Unix", () => {
    expect(shown(path.join(unix("/a"), "b", "/c", unix("d")))).toBe("/c/d");
  });

  test("a bare device takes nothing", () => {
    for (const right of ["a", "\\a"]) expect(() => win("||.|COM1").join(right)).toThrow(/device-only/);
  });

  test("grammars do not mix", () => {
    expect(() => unix("a").join(nt("b"))).toThrow(TypeError);
  });

  test("joinComponent refuses separators and dots", () => {
    for (const name of ["a/b", "a\\b", ".", "..", "", "\0"])
      expect(() => nt("x").joinComponent(name)).toThrow(TypeError);
    expect(shown(unix("x").joinComponent("a\\b"))).toBe("x/a|b");
    expect(nt("").joinComponent("C:x").hasPrefix()).toBe(false);
  });
});

describe("dots", () => {
  test.each([
    ["a|.|b|..|c|", "a|c|"],
    ["..|a|..|..|b", "..|..|b"],
    ["a|..", "."],
    ["C:..|a", "C:..|a"],
    ["C:|..|a", "C:|a"],
    ["|..", "|"],
    ["||s|t|..|..|a", "||s|t|a"],
    ["||.|UNC|s|t|..|a", "||.|UNC|s|t|a"],
  ])("%s is %s", (input, expected) => {
    expect(shown(win(input).normalizeDots())).toBe(expected);
  });

  test("only normalizeDotsUnsafe changes a verbatim path", () => {
    const verbatim = win("||?|C:|a||..|.|b");
    expect([verbatim.normalizeDots(), verbatim.normalizeSeparators()].map(shown)).toEqual([
      shown(verbatim),
      shown(verbatim),
    ]);
    expect(shown(verbatim.normalizeDotsUnsafe())).toBe("||?|C:|b");
  });
});

describe("verbatim forms", () => {
  test.each([
    ["C:|a", "||?|C:|a"],
    ["||s|t|a", "||?|UNC|s|t|a"],
  ])("%s and %s", (plain, verbatim) => {
    expect(shown(win(`${plain}|x|..`).toVerbatimString())).toBe(verbatim);
    expect(shown(win(verbatim).toDisplayString())).toBe(plain);
  });

  test("a relative path has none", () => {
    expect(() => win("C:a").toVerbatimString()).toThrow(/not absolute/);
  });
});

describe("relativeTo", () => {
  test.each([
    ["C:|Users|Me|a", "c:|users|ME", "a"],
    ["C:|a|b", "C:|a|c|d", "..|..|b"],
    ["C:|a", "C:|a|", "."],
    ["||?|C:|a", "C:|", "a"],
    ["||S|T|a", "||s|t", "a"],
    ["C:|a", "D:|a", undefined],
    ["||s|t|a", "||s|u", undefined],
    ["C:|a", "C:a", undefined],
    ["|a", "a", undefined],
    ["a", "..", undefined],
  ])("%s from %s is %s", (target, base, expected) => {
    expect(shown(win(target).relativeTo(b(base)))).toBe(expected);
  });

  test("case counts on Unix", () => {
    expect(shown(unix("/A/b").relativeTo("/a"))).toBe("../A/b");
  });
});

test("isPath, and the aliases of the parsers", () => {
  expect([path.new("a"), "a", {}].map(path.isPath)).toEqual([true, false, false]);
  expect([path.parseNative, path.parseNt, path.parseUnix]).toEqual([path.new, nt, unix]);
});

test.runIf(hasSymlinks)("canonicalize resolves links as far as the path exists", () => {
  const root = folder({ "real/sub/a": "" });
  symlinkSync("real/sub", `${root}/link`);
  expect(shown(path.canonicalize(`${root}/link/../new/./b`))).toBe(`${root}/real/new/b`);
  expect(shown(path.canonicalize("."))).toBe(process.cwd());
});

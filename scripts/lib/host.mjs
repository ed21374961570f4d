/** The name of this machine's folder in prebuilds/, as src/runtime/node.ts looks for it. */
export function hostTarget() {
  const isMusl = process.platform === "linux" && !process.report.getReport().header.glibcVersionRuntime;
  return `${process.platform}-${process.arch}${isMusl ? "-musl" : ""}`;
}

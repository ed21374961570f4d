/** Loads a module when it is first needed. Each one adds about half a millisecond to start-up. */
export function lazy<Module>(load: () => Module): () => Module {
  let module: Module | undefined;
  return () => {
    module ??= load();
    return module;
  };
}

// What the source uses of WebAssembly, which only TypeScript's DOM library declares.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

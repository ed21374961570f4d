// A build that has the WebAssembly module writes it into this file, as Base64, so that every bundler carries it.
export const base64: string | undefined = undefined;

// A build that has the WebAssembly writes its core into this file, deflated and in Base64, so that every bundler carries it.
export const deflated: string | undefined = undefined;

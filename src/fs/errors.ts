import { getSystemErrorMap, types } from "node:util";

/** The `code` of a thrown value, if it has one. */
export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** True if the error says that nothing is at the path. */
export const isMissing = (error: unknown): boolean => codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";

/** True for an error that the operating system reported. */
export const isSystemError = (error: unknown): error is NodeJS.ErrnoException & { code: string; syscall: string } =>
  types.isNativeError(error) && "syscall" in error && "code" in error;

/** An error shaped and worded like Node's own: `EBADF: the file is closed, read 'a.txt'`. */
export function fileError(code: string, syscall: string, path: string, cause?: string): NodeJS.ErrnoException {
  const [errno, known] = [...getSystemErrorMap()].find(([, [name]]) => name === code) ?? [];
  const error = new Error(`${code}: ${cause ?? known?.[1] ?? "failed"}, ${syscall} '${path}'`);
  return Object.assign(error, { errno, code, syscall, path });
}

/** Makes a file error name `path` if it names none, as those of calls on a descriptor do. Others pass unchanged. */
export function withPath(error: unknown, path: string): unknown {
  return isSystemError(error) && error.path === undefined ? withOnlyPath(error, path) : error;
}

/** Makes a file error name `path` in place of any other, such as a temporary file's. */
export function withOnlyPath(error: unknown, path: string): unknown {
  if (!isSystemError(error) || error.path === path) return error;
  return fileError(error.code, error.syscall, path, /^\w+: ([^,]*),/.exec(error.message)?.[1]);
}

/** For a call whose failure is no error. */
export function succeeds(call: () => unknown): boolean {
  try {
    call();
    return true;
  } catch {
    return false;
  }
}

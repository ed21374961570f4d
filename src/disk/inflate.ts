// Inflates gzip piece by piece, without the event loop. node:zlib has no public call for that, so this drives a
// stream's handle as its own sync calls do. Where there is no such handle, all is inflated at the end.
import { constants, createGunzip, gunzipSync } from "node:zlib";

const PIECE_SIZE = 1 << 16;
/** The handle takes 32-bit lengths. */
const LONGEST_INPUT = 1 << 30;

export interface Inflater {
  /** Each piece is valid until the next is asked for. It throws zlib's errors. */
  push(chunk: Uint8Array, isLast: boolean): Iterable<Uint8Array>;
  close(): void;
}

interface Internals {
  _handle?: {
    writeSync?(flush: number, ...inputAndOutput: [Uint8Array, number, number, Uint8Array, number, number]): void;
  };
  /** After a write: the room that is left in the output, and the input that is left. */
  _writeState?: Uint32Array;
}

function atTheEnd(): Inflater {
  const chunks: Buffer[] = [];
  return {
    push(chunk, isLast) {
      chunks.push(Buffer.from(chunk));
      return isLast ? [gunzipSync(Buffer.concat(chunks))] : [];
    },
    close() {},
  };
}

export function createInflater(): Inflater {
  const stream = createGunzip().on("error", () => {});
  const { _handle: handle, _writeState: state } = stream as Internals;
  if (!handle?.writeSync || !state) {
    stream.destroy();
    return atTheEnd();
  }
  const output = Buffer.allocUnsafeSlow(PIECE_SIZE);
  return {
    *push(chunk, isLast) {
      for (let at = 0, goesOn = true; goesOn; ) {
        const size = Math.min(chunk.length - at, LONGEST_INPUT);
        handle.writeSync?.(
          isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH,
          chunk,
          at,
          size,
          output,
          0,
          PIECE_SIZE,
        );
        if (stream.errored) throw stream.errored;
        const [room, left] = state;
        at += size - left;
        goesOn = room === 0 || (left === 0 && at < chunk.length);
        // Zeros may pad the end. After anything else there, the rest of the file would be lost unnoticed.
        if (!goesOn && chunk.subarray(at).some((byte) => byte !== 0)) {
          throw Object.assign(new Error("other data follows its end"), { code: "Z_DATA_ERROR" });
        }
        if (room < PIECE_SIZE) yield output.subarray(0, PIECE_SIZE - room);
      }
    },
    close: () => stream.destroy(),
  };
}

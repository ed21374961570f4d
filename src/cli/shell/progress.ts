// One line on a terminal's standard error, drawn only once the work has taken a while.
import { isTerminal } from "./terminal.js";

const REDRAW_MILLISECONDS = 250;
const CLEAR_LINE = "\r\x1b[K";

let timer: NodeJS.Timeout | undefined;
let isDrawn = false;
let label = "";
let amount = "";

function draw(): void {
  const line = `${amount}${Math.floor(process.uptime())} s  ${label}`;
  // A line that wraps could not be cleared.
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  isDrawn = true;
}

export function showProgress(of: string): void {
  label = of;
  amount = "";
  if (isTerminal(2) && process.env.TERM !== "dumb") timer ??= setInterval(draw, REDRAW_MILLISECONDS).unref();
}

/** `total` is 0 where it is not known. */
export function countProgress(bytes: number, total: number): void {
  const share = total >= bytes ? `${Math.floor((100 * bytes) / total)}%  ` : "";
  amount = `${share}${(bytes / 1e6).toFixed(1)} MB  `;
}

/** Makes room for other output. The line comes back by itself. */
export function clearProgress(): void {
  if (isDrawn) process.stderr.write(CLEAR_LINE);
  isDrawn = false;
}

export function endProgress(): void {
  clearInterval(timer);
  timer = undefined;
  clearProgress();
}

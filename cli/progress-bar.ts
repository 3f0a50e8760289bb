const WIDTH = 30;
/** A quick job would only make the bar flicker. */
const DELAY_MS = 300;

/** A bar on stderr, if that is a terminal. `clear` takes it away again. */
export function progressBar(label: string): { show(fraction: number): void; clear(): void } {
  const { stderr } = process;
  const started = performance.now();
  let shown = '';
  return {
    show(fraction) {
      if (!stderr.isTTY || performance.now() - started < DELAY_MS) return;
      const bar = '#'.repeat(Math.round(fraction * WIDTH)).padEnd(WIDTH, '-');
      const line = `[${bar}] ${Math.floor(100 * fraction)}% ${label}`.slice(0, stderr.columns - 1);
      if (line !== shown) stderr.write(`\r${line}`);
      shown = line;
    },
    clear() {
      if (shown) stderr.write('\r\x1b[K');
    },
  };
}

import { existsSync, writeFileSync } from 'node:fs';
import { parentPort, threadId } from 'node:worker_threads';
import { SulcusError } from '../src/data/errors.ts';
import { endpointOf } from '../workers/node-pool.ts';
import { serve } from '../workers/serve.ts';

serve(
  {
    identify: () => threadId,
    makeArray: (length) => ({
      values: new Float32Array(length).fill(7),
      problems: [new SulcusError('file-empty', 'Empty.')],
    }),
    refuse() {
      throw new SulcusError('bad-parameter', 'No.', 'fwhm');
    },
    spin(_input, progress) {
      for (;;) progress(0.5);
    },
    die: () => process.exit(3),
    dieOnce(markerPath) {
      if (existsSync(markerPath)) return 'survived';
      writeFileSync(markerPath, '');
      return process.exit(3);
    },
  },
  endpointOf(parentPort),
);

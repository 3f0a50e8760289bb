import { defineConfig } from 'vite';

/** The command, its worker and the library, for Node. One bundle starts far sooner than many files. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, external: ['h5wasm'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: {
      input: { sulcus: 'cli/sulcus.ts', worker: 'workers/node-worker.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});

import { defineConfig } from 'vite';

/** The command, its worker and the library, for Node. One bundle starts far sooner than many files. */
export default defineConfig({
  publicDir: false,
  // The Emscripten modules look for files beside themselves, so they cannot be bundled.
  ssr: {
    noExternal: true,
    external: ['h5wasm', '@cornerstonejs/codec-charls', '@cornerstonejs/codec-openjpeg'],
  },
  build: {
    ssr: true,
    target: 'node20',
    // Less text to parse at every start. Names are kept for the stacks that --debug shows.
    minify: 'oxc',
    outDir: 'dist/node',
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: {
      input: {
        sulcus: 'cli/sulcus.ts',
        worker: 'workers/node-worker.ts',
        index: 'platform/node-library.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js', minify: { mangle: false } },
    },
  },
});

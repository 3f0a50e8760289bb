import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

/** The library for browsers. The user's own bundler takes in its dependencies. */
export default defineConfig({
  publicDir: false,
  build: {
    target: 'es2023',
    outDir: 'dist/browser',
    minify: false,
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    rolldownOptions: {
      external: (id) =>
        !id.endsWith('?url') &&
        Object.keys(manifest.dependencies).some((name) => id.startsWith(name)),
    },
  },
});

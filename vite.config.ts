import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import {
  CONTENT_SECURITY_POLICY,
  ISOLATION_HEADERS,
  SECURITY_HEADERS,
} from './platform/security-headers.ts';

/** For static hosts: the policy in the page itself, and all headers in the file that some hosts read. */
function staticHosting(): Plugin {
  const attrs = { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY };
  const headers = Object.entries(SECURITY_HEADERS).map(([name, value]) => `  ${name}: ${value}\n`);
  return {
    name: 'static-hosting',
    apply: 'build',
    transformIndexHtml: () => [{ tag: 'meta', attrs, injectTo: 'head-prepend' }],
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: '_headers', source: `/*\n${headers.join('')}` });
    },
  };
}

const rolldownOptions = {
  // The DICOM codecs name these, but use them only in Node.
  external: ['fs', 'path'],
  // The engine defers some imports for the command's sake, which the worker needs at once anyway.
  checks: { ineffectiveDynamicImport: false },
};

/** The browser app. */
export default defineConfig({
  base: './',
  plugins: [react(), staticHosting()],
  server: { headers: ISOLATION_HEADERS },
  worker: { format: 'es', rolldownOptions },
  // The development server would not find a worker's imports until they run, and then reload.
  optimizeDeps: { entries: ['index.html', 'workers/browser-worker.ts'] },
  build: {
    outDir: 'dist/app',
    rolldownOptions,
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    // The policy lets nothing be fetched from a data: address.
    assetsInlineLimit: 0,
    // HDF5, plotly and NiiVue are large, and are loaded when first needed.
    chunkSizeWarningLimit: 5000,
    reportCompressedSize: false,
  },
});

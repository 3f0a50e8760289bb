// Compiles each AssemblyScript file in src/numeric/assembly to a module that exports its
// WebAssembly as base64, so that it loads alike in Node, a worker and the tests.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const SOURCES = fileURLToPath(new URL('../src/numeric/assembly', import.meta.url));
const BUILT = join(SOURCES, '../built');
const FLAGS =
  '-O3 --noAssert --runtime stub --enable simd --importMemory --outFile kernel.wasm'.split(' ');

mkdirSync(BUILT, { recursive: true });
for (const name of readdirSync(SOURCES)) {
  const { error, stderr } = await asc.main([join(SOURCES, name), ...FLAGS], {
    writeFile(_path, wasm) {
      const base64 = Buffer.from(wasm).toString('base64');
      writeFileSync(join(BUILT, name), `export const WASM: string = '${base64}';\n`);
    },
  });
  if (error) throw new Error(`${name} does not compile:\n${stderr}`);
}

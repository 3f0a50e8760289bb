// Builds the kernels, the command, the library and the app into dist/.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, fail, packageCommand, ROOT } from './tools.js';

const STEPS = {
  kernels: ['scripts/build-kernels.js'],
  command: packageCommand('vite', 'build', '--config', 'vite.node.config.ts', '--logLevel', 'warn'),
  library: packageCommand(
    'vite',
    'build',
    '--config',
    'vite.library.config.ts',
    '--logLevel',
    'warn',
  ),
  types: packageCommand('typescript', '--project', 'tsconfig.library.json'),
  app: packageCommand('vite', 'build', '--logLevel', 'warn'),
};

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
for (const [name, args] of Object.entries(STEPS)) {
  console.error(`Building the ${name}...`);
  // `npm pack --json` runs this too, and needs stdout for itself.
  if (!attempt(process.execPath, args, { stdio: ['ignore', 2, 2] }))
    fail(`The ${name} did not build.`);
}
writeFileSync(join(ROOT, 'dist/.built'), '');

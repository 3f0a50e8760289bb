import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/scratch.ts';
import { packageCommand, ROOT } from './tools.js';

const scratch = scratchFolder();

/** What the linter says of these files, in a project of their own with our rules. */
function lint(name, files) {
  for (const [path, code] of Object.entries({
    ...files,
    '.gitignore': 'dist\n',
    'package.json': '{}',
  })) {
    mkdirSync(dirname(scratch(name, path)), { recursive: true });
    writeFileSync(scratch(name, path), code);
  }
  cpSync(join(ROOT, 'biome.json'), scratch(name, 'biome.json'));
  return spawnSync(process.execPath, packageCommand('@biomejs/biome', 'lint'), {
    cwd: scratch(name),
    encoding: 'utf8',
  });
}

const importing = (path) => `import { b } from '${path}';\nexport const a = () => b;\n`;

test('an import from a row below passes', () => {
  expect(lint('below', { 'src/formats/a.ts': importing('../data/b.ts') }).status).toBe(0);
});

test.each([
  ['above', { 'src/data/a.ts': importing('../formats/b.ts') }, 'noRestrictedImports'],
  ['beside', { 'src/formats/deep/a.ts': importing('../../imaging/b.ts') }, 'noRestrictedImports'],
  ['other-face', { 'app/a.ts': importing('../cli/b.ts') }, 'noRestrictedImports'],
  ['react', { 'src/data/a.ts': importing('react') }, 'noRestrictedImports'],
  ['node', { 'src/data/a.ts': importing('node:fs') }, 'noNodejsModules'],
  ['dom', { 'src/data/a.ts': 'export const a = document;\n' }, 'noRestrictedGlobals'],
  [
    'cycle',
    {
      'src/data/a.ts': importing('./b.ts'),
      'src/data/b.ts': "import { a } from './a.ts';\nexport const b = () => a;\n",
    },
    'noImportCycles',
  ],
])('the linter refuses %s', (name, files, rule) => {
  const { status, stderr } = lint(name, files);
  expect([status, stderr]).toEqual([1, expect.stringContaining(rule)]);
});

import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from '../src/commands/command.ts';
import { numberFlag, toggle } from '../src/commands/flags.ts';
import { badParameter, messageOf, SulcusError } from '../src/data/errors.ts';

const HOST = '127.0.0.1';
const USUAL_PORT = 4817;

/** This code is built into dist/node, beside dist/app. */
const APP_FOLDER = join(fileURLToPath(import.meta.url), '../../app');

function listen(server: Server, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server
      .once('error', reject)
      .listen(port, HOST, () => resolve((server.address() as AddressInfo).port));
  });
}

async function listenOn(server: Server, port: number | undefined): Promise<number> {
  if (port === undefined) return listen(server, USUAL_PORT).catch(() => listen(server, 0));
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw badParameter('port', `A port is a whole number up to 65535, not ${port}.`);
  }
  return listen(server, port).catch((error) => {
    const cause = error.code === 'EADDRINUSE' ? 'another program is using it' : messageOf(error);
    throw badParameter('port', `Port ${port} cannot be used: ${cause}.`);
  });
}

/** If this fails, the printed address is still there to follow. */
async function openBrowser(address: string): Promise<void> {
  const { spawn } = await import('node:child_process');
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer' };
  const hasScreen =
    process.platform in openers || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!hasScreen) return;
  const opener = spawn(openers[process.platform] ?? 'xdg-open', [address], {
    stdio: 'ignore',
    detached: true,
  });
  opener.on('error', () => {}).unref();
}

export const serveCommand: Command = {
  name: 'serve',
  summary: 'Serve the app on this computer, and open it in the browser',
  usage: '[flags]',
  writes: false,
  flags: [
    numberFlag(
      '--port',
      'port',
      'N',
      `The port (default: ${USUAL_PORT}, or any free one if that is taken)`,
    ),
    toggle('--no-open', 'open', false, 'Only print the address'),
  ],
  async run({ settings, operands }, shell) {
    if (operands.length > 0) {
      throw new SulcusError(
        'bad-command',
        `serve takes no files (${operands[0]}). Drop them on the page.`,
      );
    }
    if (!existsSync(join(APP_FOLDER, 'index.html'))) {
      throw new SulcusError('file-missing', 'The app has not been built. Run npm run build first.');
    }
    const { createAppServer } = await import('./app-server.ts');
    const port = await listenOn(createAppServer(APP_FOLDER), settings.port as number | undefined);
    const address = `http://${HOST}:${port}/`;
    shell.print(`Sulcus is running at ${address}\nPress Ctrl+C to stop.`);
    if (settings.open !== false) await openBrowser(address);
  },
};

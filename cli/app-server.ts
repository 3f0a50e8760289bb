import { createReadStream, readdirSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream';
import { SECURITY_HEADERS } from '../platform/security-headers.ts';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.txt': 'text/plain; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
};

/** Requests are looked up in this list and never joined to a path, so none can reach outside. */
function filesByAddress(folder: string): Map<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  const entries = files.map(
    (name) => [encodeURI(`/${name.replaceAll(sep, '/')}`), join(folder, name)] as const,
  );
  return new Map([...entries, ['/', join(folder, 'index.html')]]);
}

/** A server for the files that are in `folder` now, and for nothing else. */
export function createAppServer(folder: string): Server {
  const files = filesByAddress(folder);
  return createServer(({ method, url = '/' }, response) => {
    const [address] = url.split('?');
    const file = files.get(address);
    const size = file && statSync(file, { throwIfNoEntry: false })?.size;
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, SECURITY_HEADERS).end();
    else if (!file || size === undefined)
      response.writeHead(404, SECURITY_HEADERS).end('Not found');
    else {
      response.writeHead(200, {
        ...SECURITY_HEADERS,
        'Content-Type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream',
        'Content-Length': size,
        // The names of built assets hold a hash of their content.
        'Cache-Control': address.startsWith('/assets/')
          ? 'max-age=31536000, immutable'
          : 'no-cache',
      });
      pipeline(createReadStream(file), response, () => {});
    }
  });
}

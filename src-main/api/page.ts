// The built renderer and its manual, as either host serves them.
import { readFile } from 'node:fs/promises';
import { packagePath } from '../product.ts';

const TYPES: Readonly<Record<string, string>> = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript',
  css: 'text/css',
  svg: 'image/svg+xml',
  png: 'image/png',
  txt: 'text/plain; charset=utf-8',
};

export const SECURITY_HEADERS: Readonly<Record<string, string>> = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

/** `path` is relative to the page. Only plain names pass, so none leads out of the folder. */
export async function pageResponse(path: string): Promise<Response> {
  const [file, ending] = /^(?:assets\/|manual\/)?[\w-]+\.(html|js|css|svg|png|txt)$/.exec(path || 'index.html') ?? [];
  const bytes = file && (await readFile(packagePath(`out/renderer/${file}`)).catch(() => undefined));
  if (!bytes) return new Response('There is no such page.', { status: 404, headers: SECURITY_HEADERS });
  return new Response(bytes, { headers: { ...SECURITY_HEADERS, 'Content-Type': TYPES[ending] } });
}

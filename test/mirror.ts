// A mirror of files, and a proxy that leads to that mirror alone, both on loopback.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { afterAll, afterEach, beforeAll, beforeEach, vi } from 'vitest';

const PROXY_SETTINGS = /^(https?_proxy|no_proxy|npm_config_(https_|no)?proxy)$/i;

export function useMirror() {
  const here = { files: {}, asked: [], proxied: 0, url: '', proxy: '' };
  function answer({ url }, response) {
    const name = url.split('/').at(-1);
    here.asked.push(name);
    if (here.files[name] === 'cut off') response.destroy();
    else response.writeHead(here.files[name] ? 200 : 404).end(here.files[name]);
  }
  const mirror = createServer(answer);
  // A client may hand a proxy its request, or ask for a tunnel.
  const proxy = createServer((request, response) => {
    here.proxied++;
    answer(request, response);
  }).on('connect', (_, client) => {
    here.proxied++;
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    const onward = connect(mirror.address().port, '127.0.0.1');
    client
      .on('error', () => {})
      .pipe(onward.on('error', () => {}))
      .pipe(client);
  });
  const address = async (server) => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  };
  beforeAll(async () => void ([here.url, here.proxy] = await Promise.all([mirror, proxy].map(address))));
  beforeEach(() => {
    Object.assign(here, { files: {}, asked: [], proxied: 0 });
    for (const name of Object.keys(process.env)) if (PROXY_SETTINGS.test(name)) vi.stubEnv(name, undefined);
  });
  afterEach(() => void vi.unstubAllEnvs());
  afterAll(() => [mirror, proxy].forEach((server) => server.close()));
  return here;
}

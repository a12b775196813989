// How pages tell the server that they are open: by a standing connection, which needs no timer in the page.
import type { HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import type { Attendance } from './attendance.ts';

/**
 * A browser allows six connections to a server, so one page holds the lock and connects for all. The shared lock tells
 * the browser not to freeze the others. The goodbye is no beacon, as that would have the Origin "null".
 */
const SCRIPT = `{
  const root = new URL('.', document.currentScript.src).href;
  const address = root + 'presence/' + crypto.randomUUID();
  const forever = new Promise(() => {});
  const connect = () => {
    const source = new EventSource(address);
    source.onerror = () => source.readyState === EventSource.CLOSED && setTimeout(connect, 2000);
  };
  const attend = () => {
    connect();
    addEventListener('pagehide', () => fetch(address, { method: 'POST', keepalive: true }));
    return forever;
  };
  navigator.locks.request(root + 'awake', { mode: 'shared' }, () => forever).catch(() => {});
  navigator.locks.request(root, attend).catch(attend);
}`;

export function presenceRoutes(attendance: Attendance): Hono<{ Bindings: HttpBindings }> {
  return new Hono<{ Bindings: HttpBindings }>()
    .get('/presence/:page', ({ env, req }) => {
      env.outgoing.once('close', attendance.connect(req.param('page')));
      const events = new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from('retry: 1000\n\n')) });
      return new Response(events, { headers: { 'Content-Type': 'text/event-stream' } });
    })
    .post('/presence/:page', (context) => {
      attendance.goodbye(context.req.param('page'));
      return context.body(null, 204);
    })
    .get('/presence.js', (context) => context.body(SCRIPT, 200, { 'Content-Type': 'text/javascript' }))
    .use(async (context, next) => {
      // Until the last byte of a download has left.
      context.env.outgoing.once('close', attendance.work());
      await next();
      if (!context.res.headers.get('Content-Type')?.startsWith('text/html')) return;
      const script = `<script src="/${context.req.path.split('/')[1]}/presence.js"></script>`;
      context.res = new Response((await context.res.text()).replace('</head>', `${script}</head>`), context.res);
    });
}

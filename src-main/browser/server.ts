// The application on loopback HTTP. Every address begins with a token that is new at each start.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createAdaptorServer, type HttpBindings } from '@hono/node-server';
import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { stream } from 'hono/streaming';
import { InputError } from '../../src-engine/input-error.ts';
import { openApplication, startNodeEngine, type Application } from '../api/application.ts';
import { pageResponse, SECURITY_HEADERS } from '../api/page.ts';
import { LARGEST_UPLOAD_BYTES } from '../api/staged-files.ts';
import { Downloads } from './downloads.ts';

const LOOPBACK = '127.0.0.1';
const LARGEST_CALL_BYTES = 16 * 1024 * 1024;

/** What a server that opens its own windows adds. */
export interface Attendant {
  /** Below the token, and ahead of the app's own routes. */
  readonly routes: Hono<{ Bindings: HttpBindings }>;
  /** Whether this pass may be exchanged for the token. */
  admits(pass: string): boolean;
  /** Gives the function to call when the work has ended. */
  work(): () => void;
}

/** Host keeps out a rebound DNS name, Origin another site's page, and the token another user of this machine. */
function guard(token: string, port: () => number): MiddlewareHandler {
  const expected = Buffer.from(token);
  return async (context, next) => {
    const [host, origin] = [context.req.header('host'), context.req.header('origin')];
    const given = Buffer.from(context.req.path.split('/')[1] ?? '');
    const ours =
      [`${LOOPBACK}:${port()}`, `localhost:${port()}`].includes(host ?? '') &&
      (origin === undefined || origin === `http://${host}`);
    if (!ours || given.length !== expected.length || !timingSafeEqual(given, expected))
      return context.text('Start Swapfit again, or open the whole address that it printed.', 403, SECURITY_HEADERS);
    await next();
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) context.res.headers.set(name, value);
  };
}

const limit = (maxSize: number): MiddlewareHandler =>
  bodyLimit({
    maxSize,
    onError: (context) =>
      context.json({ error: `The request is larger than the limit of ${maxSize / 1024 / 1024} MB.` }, 413, {
        Connection: 'close',
      }),
  });

/** One line of JSON for each step of progress, then one for the reply. A page that goes away cancels its call. */
function reply(context: Context, application: Pick<Application, 'handle'>, request: unknown): Response {
  context.header('Content-Type', 'application/x-ndjson');
  return stream(context, async (lines) => {
    lines.onAbort(
      () =>
        void application.handle({
          name: 'cancel',
          input: { ticket: (request as { ticket?: unknown } | null)?.ticket },
        }),
    );
    await lines.writeln(
      JSON.stringify(await application.handle(request, (progress) => void lines.writeln(JSON.stringify({ progress })))),
    );
  });
}

export async function serve(
  port: number,
  dataFolder?: string,
  attendant?: Attendant,
): Promise<{ url: string; close(): void }> {
  const token = randomBytes(24).toString('base64url');
  const downloads = new Downloads();
  const application = openApplication(
    { startEngine: startNodeEngine, deliver: (name, write) => downloads.add(name, write) },
    dataFolder,
  );
  // A call may still be writing after its page has gone.
  const attended: Pick<Application, 'handle'> = {
    handle: (request, onProgress) => application.handle(request, onProgress).finally(attendant?.work()),
  };
  const boundPort = (): number => (server.address() as AddressInfo).port;
  const routes = new Hono<{ Bindings: HttpBindings }>()
    .get('/', async (context, next) =>
      attendant?.admits(context.req.query('pass') ?? '') ? context.redirect(`/${token}/`) : next(),
    )
    .use(guard(token, boundPort))
    .route('/:token', attendant?.routes ?? new Hono<{ Bindings: HttpBindings }>())
    .post('/:token/call', limit(LARGEST_CALL_BYTES), async (context) => {
      const request: unknown = await context.req.json().catch(() => undefined);
      return request === undefined
        ? context.json({ error: 'The request is not JSON.' }, 400)
        : reply(context, attended, request);
    })
    .post('/:token/file', limit(LARGEST_UPLOAD_BYTES), async (context) =>
      reply(context, attended, {
        name: 'stageFile',
        input: { name: context.req.query('name'), bytes: new Uint8Array(await context.req.arrayBuffer()) },
      }),
    )
    .get('/:token/downloads/:id', (context) => downloads.take(context.req.param('id')))
    .get('/:token', (context) => context.redirect(`/${token}/`))
    .get('*', (context) => pageResponse(context.req.path.slice(token.length + 2)));
  const server = createAdaptorServer({ fetch: routes.fetch }) as Server;
  const close = (): void => {
    server.close();
    server.closeAllConnections();
    application.close();
    downloads.close();
  };
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    close();
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new InputError(
      `Port ${port} ${taken ? 'is in use' : 'may not be used'}. Give another with --port, or 0 for any free one.`,
    );
  }
  return { url: `http://${LOOPBACK}:${boundPort()}/${token}/`, close };
}

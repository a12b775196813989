// The page's one way to the application: Electron's bridge where there is one, else HTTP.
import type { Progress } from '../../src-engine/workers.ts';
import type { CallInput, CallName, CallOutput, Reply, Transport } from '../../src-main/api/application.ts';

export class Cancelled extends Error {}

const overHttp: Transport = async (request, onProgress) => {
  const file = request.name === 'stageFile' ? (request.input as CallInput<'stageFile'>) : undefined;
  const response = await (file
    ? fetch(`file?name=${encodeURIComponent(file.name)}`, { method: 'POST', body: new Blob([file.bytes]) })
    : fetch('call', {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify(request),
      }));
  if (response.status === 413) return (await response.json()) as Reply;
  if (!response.ok || !response.body) throw new Error(response.statusText);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let [rest, reply] = ['', undefined as Reply | undefined];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (rest + part.value).split('\n');
    rest = lines.pop() ?? '';
    for (const message of lines.map((line) => JSON.parse(line) as Reply | { progress: Progress })) {
      if ('progress' in message) onProgress(message.progress);
      else reply = message;
    }
  }
  if (!reply) throw new Error('The reply was cut off.');
  return reply;
};

const transport = (window as { swapfit?: Transport }).swapfit ?? overHttp;
const LOST: Reply = {
  error:
    'Swapfit has stopped, or was started again in another window. All that was saved is safe. Close this one, and start Swapfit again.',
};

export interface Watch {
  readonly ticket?: string;
  /** For work of many calls, which must stop between them. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export async function call<Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
  { ticket = crypto.randomUUID(), onProgress = () => {} }: Watch = {},
): Promise<CallOutput<Name>> {
  // Svelte's state is a proxy, which cannot be cloned across processes.
  const plain: unknown = name === 'stageFile' ? input : JSON.parse(JSON.stringify(input));
  const reply = await transport({ name, input: plain, ticket }, onProgress).catch(() => LOST);
  if (reply.cancelled) throw new Cancelled();
  if (reply.error !== undefined) throw new Error(reply.error);
  return reply.output as CallOutput<Name>;
}

/** Hands a file to the application, and gives the number by which calls name it. */
export async function stage(file: File, limitMb: number = 50): Promise<number> {
  if (file.size > limitMb * 2 ** 20)
    throw new Error(`${file.name}: the file has ${Math.ceil(file.size / 2 ** 20)} MB, and the limit is ${limitMb} MB.`);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} could not be read. It may be a folder, or locked by another program.`);
  });
  return call('stageFile', { name: file.name, bytes: new Uint8Array(buffer) });
}

export type Run = CallOutput<'getRun'>;

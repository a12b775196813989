// `npm run test:install`: installs the package outside the checkout, as a user would, and runs it on Node 20 and its own.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { checkPackagedApp } from './packaged-app.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'swapfit-install-'));
const npmCli = process.env.npm_execpath ?? assert.fail('Run this with "npm run test:install".');
const ownPath = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
const ownEnv = Object.entries(process.env).filter(
  ([name]) => !/^(path|npm_(package|lifecycle|config_(local_prefix|allow_scripts)).*)$/i.test(name),
);
const envOf = (node) => ({ ...Object.fromEntries(ownEnv), PATH: [dirname(node), ...ownPath].join(delimiter) });
const run = (node, cwd, ...words) =>
  execFileSync(node, words, { cwd, env: envOf(node), encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function install(node, name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ private: true, type: 'module', allowScripts: { node: true } }),
  );
  run(node, folder, npmCli, 'install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', source);
  return folder;
}

/** The working tree as a repository of its own, so that what is tested is what is here, committed or not. */
function repository() {
  const folder = join(scratch, 'repository');
  const git = (cwd, ...words) => execFileSync('git', words, { cwd, encoding: 'utf8' });
  for (const path of git(root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0'))
    if (path && existsSync(join(root, path))) cpSync(join(root, path), join(folder, path));
  git(folder, 'init', '-q');
  git(folder, 'add', '-A');
  git(
    folder,
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'Copy',
  );
  return `git+${pathToFileURL(folder)}`;
}

async function checkCommands(node, folder, expected) {
  const command = join(
    folder,
    'node_modules/swapfit',
    JSON.parse(readFileSync(join(folder, 'node_modules/swapfit/package.json'))).bin.swapfit,
  );
  assert.ok(existsSync(join(folder, 'node_modules/.bin/swapfit')));
  assert.deepEqual(JSON.parse(run(node, folder, command, 'calibrate', '--json')).parameters, expected.parameters);
  const server = spawn(node, [command, 'serve', '--no-open', '--data-dir', mkdtempSync(join(scratch, 'data-'))], {
    env: envOf(node),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const [url] = await Promise.race([
      once(createInterface(server.stdout), 'line'),
      exited.then(() => assert.fail('The server stopped.')),
    ]);
    const call = async (name, input) =>
      JSON.parse(
        (await (await fetch(`${url}call`, { method: 'POST', body: JSON.stringify({ name, input }) })).text())
          .trim()
          .split('\n')
          .at(-1),
      ).output;
    assert.match(await (await fetch(url)).text(), /<title>Swapfit/);
    await call('start', {});
    assert.equal((await call('getRun', { id: 1 })).result.objective, expected.objective);
    assert.ok((await call('exportRun', { id: 1 })).download);
  } finally {
    server.kill();
    await exited;
  }
}

function checkExample(node, folder) {
  writeFileSync(
    join(folder, 'example.ts'),
    /```ts\n(.*?)```/s.exec(readFileSync(join(root, 'docs/engine.md'), 'utf8'))[1],
  );
  run(
    process.execPath,
    folder,
    join(root, 'node_modules/typescript/bin/tsc'),
    'example.ts',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
  );
  const { rmseBp, steeperRmseBp, passed } = JSON.parse(run(node, folder, 'example.js'));
  assert.ok(rmseBp < 2 && steeperRmseBp > rmseBp && passed);
}

try {
  const versionOf = (node) => Number(execFileSync(node, ['-p', 'parseInt(process.versions.node)']));
  const binary = (folder) => join(folder, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
  const host = process.env.npm_node_execpath;
  const nodes = {
    20: versionOf(host) === 20 ? host : binary(install(process.execPath, 'node-20', 'node@20')),
    [versionOf(process.execPath)]: process.execPath,
  };
  const tarball = join(
    scratch,
    run(process.execPath, root, npmCli, 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1),
  );
  const expected = JSON.parse(run(process.execPath, root, 'out/main/swapfit.js', 'calibrate', '--json'));
  for (const [kind, source] of Object.entries({ tarball, 'git URL': repository() })) {
    for (const [version, node] of Object.entries(nodes)) {
      assert.equal(versionOf(node), Number(version));
      const folder = install(node, `${kind.replace(' ', '-')}-${version}`, source);
      await checkCommands(node, folder, expected);
      checkExample(node, folder);
      rmSync(folder, { recursive: true });
      console.log(`From a ${kind}, on Node ${version}: calibrate, serve and the engine's example work.`);
    }
  }
  await checkPackagedApp(root, scratch, expected);
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}

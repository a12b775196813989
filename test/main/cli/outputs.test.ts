import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMMAND, resource, scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const fit = scratch('fit.json', JSON.stringify(swapfitJson('calibrate')));
const text = (path) => readFileSync(path, 'utf8');
const STORE = ['--data-dir', scratch('data')];

function expectRefusal(words, message, kept) {
  const before = readFileSync(kept);
  expect(swapfit(...words)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(readFileSync(kept).equals(before)).toBe(true);
}

describe('no command writes over', () => {
  test.each([
    ['calibrate', '--out', 'json'],
    ['import', '--save-mapping', 'json'],
    ['study', '--out', 'xlsx'],
    ['validate', '--out', 'xlsx'],
    ['stress', '--out', 'xlsx'],
    ['report', '--out', 'html'],
    ['scenarios', '--out', 'csv', '--params', fit, '--years', 1],
  ])('any file that the help of %s offers to read', (command, output, ending, ...required) => {
    const inputs = [...swapfit('help', command).stdout.matchAll(/^ +(--[\w-]+) <file/gm)].map(([, flag]) => flag);
    expect(inputs).toEqual(expect.arrayContaining(['--curve', '--mapping', output]));
    const path = scratch(`mine.${ending}`, 'mine');
    for (const input of inputs.filter((flag) => flag !== output && !flag.startsWith('--save-')))
      expectRefusal([command, ...required, input, path, output, path], `is one of the inputs \\(${input}\\)`, path);
  });

  test.skipIf(process.platform === 'win32')('an input under another of its names', () => {
    linkSync(fit, scratch('hard.json'));
    symlinkSync(fit, scratch('soft.json'));
    symlinkSync(scratch(''), scratch('here'));
    for (const name of ['hard.json', 'soft.json', 'here/fit.json']) {
      expectRefusal(['calibrate', '--near', fit, '--out', scratch(name)], /one of the inputs/, fit);
      expectRefusal(['calibrate', '--near', scratch(name), '--out', fit], /one of the inputs/, fit);
    }
  });

  test("a curve that has a stress's name", () => {
    mkdirSync(scratch('market'));
    const curve = scratch('market/base.csv', text(resource('sample/curve.csv')));
    const market = ['--vols', resource('sample/quotes.csv'), '--curve', curve];
    expectRefusal(
      ['stress', ...market, '--out-dir', scratch('market'), '--format', 'csv', ...STORE],
      /base.csv is one of the inputs/,
      curve,
    );
    expect(readdirSync(scratch('market'))).toEqual(['base.csv']);
  });

  test('the database, or its log', () => {
    swapfitJson('calibrate', '--save', ...STORE);
    const database = scratch('data/swapfit.sqlite');
    for (const ending of ['', '-wal'])
      expectRefusal(
        ['calibrate', ...STORE, '--format', 'json', '--out', database + ending],
        /Swapfit's database/,
        database,
      );
  });

  test('its own other output', () => {
    expect(swapfit('calibrate', '--out', scratch('a.csv'), `${scratch('')}/./a.csv`).stderr).toMatch('given twice');
    const both = ['--out', scratch('up.xlsx'), '--out-dir', scratch(''), '--format', 'xlsx'];
    expect(swapfit('stress', ...both, ...STORE).stderr).toMatch('also the file of a stress');
    expect(['a.csv', 'up.xlsx', 'base.xlsx'].filter((name) => existsSync(scratch(name)))).toEqual([]);
  });

  test('a read-only file', () => {
    const signed = scratch('signed.json', 'signed');
    chmodSync(signed, 0o444);
    expectRefusal(['calibrate', '--out', signed], /signed.json is read-only/, signed);
  });
});

test('of several outputs none is written if one fails', () => {
  const undated = [
    '--vols',
    scratch('vols.csv', 'Normal vols (bp),5Y,10Y\n5Y,70,71\n10Y,69,68\n20Y,60,59\n30Y,55,54'),
    '--curve',
    resource('sample/curve.csv'),
  ];
  const old = scratch('old.json', 'old');
  expectRefusal(['calibrate', ...undated, '--out', old, scratch('ore.txt')], /ORE quote lines name a/, old);
  expect(readdirSync(scratch('')).filter((name) => name.startsWith('.'))).toEqual([]);
});

describe('a rerun of stresses', () => {
  const table = (name, rows) => scratch(name, `Name,Parallel shift (bp)\n${rows}`);
  const first = table('first.csv', 'kept,10\nfails,20\nremoved,30');
  const second = table('second.csv', 'kept,15\nfails,-1500');
  const stress = (folder, stresses, ...more) => {
    const outcome = swapfit('stress', '--stresses', stresses, '--out-dir', scratch(folder), ...STORE, ...more);
    return { ...outcome, files: readdirSync(scratch(folder)) };
  };
  const superseded = (folder) =>
    readdirSync(scratch(`${folder}/superseded/${readdirSync(scratch(`${folder}/superseded`))}`));
  const template = scratch('layout.dat', '{{kappa}}');
  const ELSEWHERE = ['--data-dir', scratch('elsewhere')];

  test("removes the files of a failed or removed stress, or of another format, and none of the user's", () => {
    stress('own', first, '--template', template);
    scratch('own/notes.dat', 'mine');
    const { files, stderr } = stress('own', second, '--template', template);
    expect(files).toEqual(['base.dat', 'kept.dat', 'notes.dat']);
    expect(stderr).toMatch(/Removed from .*: fails.dat, removed.dat\./);
    scratch('own/kept.dat', 'edited');
    expect(stress('own', second).files).toEqual(['base.json', 'kept.json', 'notes.dat', 'superseded']);
    expect(superseded('own')).toEqual(['kept.dat']);
  });

  test.each([
    ['json', 'json'],
    ['csv', 'csv'],
    ['fac', 'fac'],
    ['ore', 'txt'],
    ['xlsx', 'xlsx'],
  ])('only sets aside %s files of which it has no record', (format, ending) => {
    stress(format, first, '--format', format, ...ELSEWHERE);
    copyFileSync(fit, scratch(`${format}/mine.${ending}`));
    expect(stress(format, second, '--format', format).files).toEqual([
      `base.${ending}`,
      `kept.${ending}`,
      `mine.${ending}`,
      'superseded',
    ]);
    expect(superseded(format)).toEqual([`fails.${ending}`, `removed.${ending}`]);
  });

  test('names a file that it cannot place, and leaves an input where it is', () => {
    stress('unknown', first, '--template', template, ...ELSEWHERE);
    expect(stress('unknown', second, '--template', template).stderr).toMatch(
      /Moved to .*: fails.dat\.\nLeft in .*: removed.dat\./,
    );
    stress('input', first);
    const { files, stderr } = stress('input', second, '--start', scratch('input/removed.json'));
    expect([files, stderr]).toEqual([
      ['base.json', 'kept.json', 'removed.json'],
      expect.stringMatching(/Left in .*: removed.json/),
    ]);
  });

  test('changes nothing if an old file is read-only', () => {
    const { files } = stress('signed', first);
    const kept = text(scratch('signed/kept.json'));
    chmodSync(scratch('signed/removed.json'), 0o444);
    expect(stress('signed', second)).toMatchObject({
      status: 2,
      files,
      stderr: expect.stringMatching('removed.json is read-only'),
    });
    expect(text(scratch('signed/kept.json'))).toBe(kept);
  });
});

test.runIf(process.platform === 'linux')('without address space for a second thread, one does the work', () => {
  const words = ['validate', '--params', fit, '--paths', '10000', '--threads', '2'];
  const limited = spawnSync(
    'sh',
    ['-c', 'ulimit -v 4000000 && exec "$@"', 'sh', process.execPath, COMMAND, ...words, '--json'],
    { encoding: 'utf8', maxBuffer: 1e9 },
  );
  expect(limited.status).toBe(0);
  expect({ ...JSON.parse(limited.stdout), elapsedMs: 0 }).toEqual({ ...swapfitJson(...words), elapsedMs: 0 });
});

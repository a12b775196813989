import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describeWithShared, sharedJson, sharedPath } from '../../shared-data.ts';
import { scratchFolder, swapfit, swapfitJson } from './swapfit.ts';

const scratch = scratchFolder();
const fit = swapfitJson('calibrate', '--scales', 'fit', '--scale-gain', '--out', scratch('esg.json'));
const FIT = scratch('fit.json', JSON.stringify(fit));
const TEN = scratch('ten.json', JSON.stringify({ parameters: fit.parameters }));

describe('scale factors on the command line', () => {
  test('stand beside ten parameters, and gain on quotes held out', () => {
    expect(Object.keys(fit.parameters)).toHaveLength(10);
    expect([fit.scales.byYear.length, fit.scales.byForward.length]).toEqual([30, 59]);
    const { rmseBp, heldOut } = fit.scaleGain;
    expect(rmseBp.withScales).toBeCloseTo(fit.rmseBp, 8);
    expect(heldOut.rmseBp.withScales).toBeLessThan(heldOut.rmseBp.withoutScales);
  });

  test('are priced with the parameters of their file', () => {
    expect(swapfitJson('price', '--params', scratch('esg.json')).rmseBp).toBeCloseTo(fit.rmseBp, 8);
    expect(swapfitJson('price', '--params', TEN).rmseBp).toBeGreaterThan(2 * fit.rmseBp);
    expect(swapfitJson('validate', '--params', FIT, '--paths', 200).scales).toEqual(fit.scales);
  });

  test('that are given stay as they are under every stress', () => {
    const { runs } = swapfitJson(
      'stress',
      '--scales',
      FIT,
      '--regime',
      2016,
      '--out-dir',
      scratch('esg'),
      '--data-dir',
      scratch('data'),
    );
    expect(runs.map(({ scales }) => scales)).toEqual(runs.map(() => fit.scales));
    expect(runs.map(({ parameters }) => parameters.scales)).toEqual(runs.map(() => undefined));
    expect(JSON.parse(readFileSync(scratch('esg/base.json'), 'utf8'))).toMatchObject({
      version: 2,
      scales: fit.scales,
    });
  });

  test('of a warm start are fitted onward, unless none are asked for', () => {
    const onward = swapfitJson('calibrate', '--start', FIT);
    expect(onward.rmseBp).toBeCloseTo(fit.rmseBp, 2);
    expect(onward.warnings.join()).toContain('--scales none');
    expect(swapfitJson('calibrate', '--start', FIT, '--scales', 'none').scales).toBeUndefined();
  });

  test('robust errors list every quote beyond the threshold', () => {
    const { quotes, discounted } = swapfitJson('calibrate', '--robust', 1);
    const errors = quotes
      .map(({ modelVolBp, marketVolBp }) => modelVolBp - marketVolBp)
      .filter((error) => Math.abs(error) > 1);
    expect(errors.length).toBeGreaterThan(0);
    expect(discounted.map(({ errorBp }) => errorBp)).toEqual(errors.toSorted((a, b) => Math.abs(b) - Math.abs(a)));
  });

  const out = scratch('refused.html');
  test.each([
    ['needs --scales fit', ['calibrate', '--scale-smoothness', 2]],
    ['between 0.01 and 10,000', ['calibrate', '--scales', 'fit', '--scale-smoothness', 0]],
    ['between 0.01 and 1,000', ['calibrate', '--robust', 0]],
    ['holds no scales', ['calibrate', '--scales', TEN]],
    ['fit no scales', ['study', '--scales', 'fit']],
    ['nothing to fit', ['report', '--params', TEN, '--scales', 'fit', '--out', out]],
    ['brings its own scales', ['report', '--params', FIT, '--scales', 'none', '--out', out]],
    ['Leave out --scale-smoothness', ['stress', '--run', 1, '--scale-smoothness', 2]],
    ['leaves out 89', ['calibrate', '--scales', FIT, '--template', scratch('t.txt', '{{kappa}}'), '--out', out]],
  ])('a refusal says "%s"', (reason, commandLine) => {
    expect(swapfit(...commandLine)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
    expect(existsSync(out)).toBe(false);
  });
});

describeWithShared('reference vols with scales', () => {
  test('come out of price to 0.001 bp', () => {
    const { market, quotes } = sharedJson('vectors/scaled-prices.json');
    const [vols, curve] = ['quotes', 'curve'].map((name) => sharedPath(`markets/${market}/${name}.csv`));
    const params = sharedPath('vectors/scaled-prices.json');
    const priced = swapfitJson('price', '--vols', vols, '--curve', curve, '--params', params, '--quotes', 'all');
    const key = ({ expiry, tenor, offsetBp }) => [expiry, tenor, offsetBp].join();
    const found = new Map(priced.quotes.map((quote) => [key(quote), quote.modelVolBp]));
    for (const quote of quotes) expect(Math.abs(found.get(key(quote)) - quote.modelVolBp)).toBeLessThan(0.001);
  });
});

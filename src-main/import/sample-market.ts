import { readFileSync } from 'node:fs';
import type { SourceFile } from '../files/source-file.ts';
import { packagePath } from '../product.ts';
import type { ImportedMarket } from '../records/market.ts';
import { readMarket } from './read-market.ts';

export function sampleMarket(): ImportedMarket {
  const read = (name: string): SourceFile => ({
    name: `sample-${name}`,
    bytes: readFileSync(packagePath(`resources/sample/${name}`)),
  });
  return {
    ...readMarket([read('quotes.csv')], read('curve.csv')),
    illustrative: true,
    warnings: ['This is the bundled sample market. It is illustrative, not market data.'],
  };
}

// {{name}} and {{name:digits}} in a user's template.
import { InputError } from '../../src-engine/input-error.ts';
import { zeroRate } from '../../src-engine/market/curve.ts';
import { loadingAt } from '../../src-engine/model/loadings.ts';
import type { RunDossier } from '../records/run.ts';
import { basisValues, namedValues } from './esg-files.ts';
import { plainDecimal } from './plain-decimal.ts';

export interface Filler {
  /** The number that `text` stands for, where it is one placeholder of a number and nothing else. */
  number(text: string, place: string): number | undefined;
  /** `escape` keeps the user's own text from being read as anything else. */
  text(text: string, place: string, escape?: (text: string) => string): string;
}

/** In `{{{kappa}}}` the outer braces are the template's own. */
const PLACEHOLDER = /\{\{(?!\{)([^{}]*)\}\}/g;

export function fillerOf(run: RunDossier, decimalComma: boolean): Filler {
  const values = new Map([...namedValues(run), ...basisValues(run)].map(([, name, value]) => [name, value]));
  for (let year = 1; year < run.market.curve.length; year++) {
    values.set(`zero_${year}`, zeroRate(run.market.curve, year));
    loadingAt(run.settings.loadings, year).forEach((component, factor) =>
      values.set(`loading_${year}_${factor + 1}`, component),
    );
  }

  function lookUp(inner: string, place: string): string | { digits: string } {
    const [, name = '', places] = /^\s*(\w+)\s*(?::\s*(\d\d?)\s*)?$/.exec(inner) ?? [];
    const value = values.get(name.toLowerCase());
    if (value === undefined) {
      const known = [...values.keys()].filter((key) => !/_\d/.test(key)).join(', ');
      throw new InputError(
        `${place}: {{${inner.slice(0, 60)}}} is not a known placeholder. Use ${known}, or discount_10, zero_10, loading_10_1 and gamma_10_1 with a year of the curve and a factor.`,
      );
    }
    if (value === '')
      throw new InputError(
        `${place}: {{${name}}} has no value, as this market has no ${name}. Import it again with --${name}.`,
      );
    return typeof value === 'string' ? value : { digits: places ? value.toFixed(Number(places)) : plainDecimal(value) };
  }

  return {
    number(text, place) {
      const inner = /^\s*\{\{([^{}]*)\}\}\s*$/.exec(text)?.[1];
      const found = inner === undefined ? undefined : lookUp(inner, place);
      return typeof found === 'object' ? Number(found.digits) : undefined;
    },
    text(text, place, escape = (plain) => plain) {
      const unclosed = /\{\{\s*[a-z]\w*/i.exec(text.replace(PLACEHOLDER, ''));
      if (unclosed) throw new InputError(`${place}: "${unclosed[0]}" is not closed with }}.`);
      return text.replace(PLACEHOLDER, (_, inner: string) => {
        const found = lookUp(inner, place);
        return typeof found === 'string' ? escape(found) : found.digits.replace('.', decimalComma ? ',' : '.');
      });
    },
  };
}

// {{name}} and {{name:digits}} in a user's template.
import { InputError } from '../../src-engine/input-error.ts';
import { zeroRate } from '../../src-engine/market/curve.ts';
import { loadingAt } from '../../src-engine/model/loadings.ts';
import type { RunDossier } from '../records/run.ts';
import { SCALE_LISTS, type ScaleList } from '../records/scale-names.ts';
import { basisValues, namedValues } from './esg-files.ts';
import { plainDecimal } from './plain-decimal.ts';
import { scaleAt } from './scale-values.ts';

export interface Filler {
  /** The number that `text` stands for, where it is one placeholder of a number and nothing else. */
  number(text: string, place: string): number | undefined;
  /** `escape` keeps the user's own text from being read as anything else. */
  text(text: string, place: string, escape?: (text: string) => string): string;
  /** Once all is filled: refuses a template that left out any of the run's scales. */
  checkWhole(template: string): void;
}

/** In `{{{kappa}}}` the outer braces are the template's own. */
const PLACEHOLDER = /\{\{(?!\{)([^{}]*)\}\}/g;

const LAST_SCALE = 200;
const wholeList = ({ term }: ScaleList): string => `scales_by_${term}`;

const HOW_TO_USE_SCALES =
  'Write {{scales_by_year}} and {{scales_by_forward}} for the whole lists, or every one of {{scale_year_0}}, ... and {{scale_forward_1}}, ... If your ESG takes no scales, calibrate without them.';

export function fillerOf(run: RunDossier, decimalComma: boolean): Filler {
  const values = new Map<string, string | number | readonly number[]>(
    [...namedValues(run), ...basisValues(run)].map(([, name, value]) => [name, value]),
  );
  for (let year = 1; year < run.market.curve.length; year++) {
    values.set(`zero_${year}`, zeroRate(run.market.curve, year));
    loadingAt(run.settings.loadings, year).forEach((component, factor) =>
      values.set(`loading_${year}_${factor + 1}`, component),
    );
  }
  // A run without scales has scales of 1, so that one template serves both kinds.
  const { scales } = run.result.parameters;
  for (const list of SCALE_LISTS) {
    const entries = scales?.[list.key] ?? [1];
    values.set(wholeList(list), entries).set(list.count, entries.length);
    for (let term = list.first; term <= LAST_SCALE; term++)
      values.set(`${list.prefix}${term}`, scaleAt(scales, list, term));
  }
  const used = new Set<string>();

  function lookUp(inner: string, place: string): string | { digits: string[] } {
    const [, name = '', places] = /^\s*(\w+)\s*(?::\s*(\d\d?)\s*)?$/.exec(inner) ?? [];
    const value = values.get(name.toLowerCase());
    used.add(name.toLowerCase());
    if (scales && /^gamma_\d/i.test(name))
      throw new InputError(
        `${place}: {{${name}}} has no value, as this run has scale factors: gamma depends on the year and the forward, not on the years to run alone. ${HOW_TO_USE_SCALES}`,
      );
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
    if (typeof value === 'string') return value;
    return { digits: [value].flat().map((number) => (places ? number.toFixed(Number(places)) : plainDecimal(number))) };
  }

  return {
    number(text, place) {
      const inner = /^\s*\{\{([^{}]*)\}\}\s*$/.exec(text)?.[1];
      const found = inner === undefined ? undefined : lookUp(inner, place);
      return typeof found === 'object' && found.digits.length === 1 ? Number(found.digits[0]) : undefined;
    },
    text(text, place, escape = (plain) => plain) {
      const unclosed = /\{\{\s*[a-z]\w*/i.exec(text.replace(PLACEHOLDER, ''));
      if (unclosed) throw new InputError(`${place}: "${unclosed[0]}" is not closed with }}.`);
      return text.replace(PLACEHOLDER, (_, inner: string) => {
        const found = lookUp(inner, place);
        if (typeof found === 'string') return escape(found);
        return decimalComma ? found.digits.join(';').replaceAll('.', ',') : found.digits.join(',');
      });
    },
    checkWhole(template) {
      const unused = SCALE_LISTS.filter((list) => !used.has(wholeList(list))).flatMap(({ key, prefix, first }) =>
        (scales?.[key] ?? []).map((_, index) => `${prefix}${first + index}`).filter((name) => !used.has(name)),
      );
      if (unused.length > 0)
        throw new InputError(
          `${template}: this run has scale factors, and the template leaves out ${unused.length} of them, first {{${unused[0]}}}. Without them your ESG would get a different model. ${HOW_TO_USE_SCALES}`,
        );
    },
  };
}

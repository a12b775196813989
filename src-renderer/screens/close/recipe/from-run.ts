import type { Economy, Recipe } from '../../../../src-main/records/recipe.ts';
import type { RunDossier } from '../../../../src-main/records/run.ts';
import { amended, changed, withoutDefaults } from './changes.ts';

type Origin = Pick<RunDossier, 'market' | 'settings' | 'result'>;

/** A start and an anchor belong to one quarter. Parameters that were all given outright are freed, or no close would fit them. */
export function settingsFromRun({ settings, result }: Omit<Origin, 'market'>): Economy['settings'] {
  const freed = result.termination === 'fixed' && { ranges: undefined };
  return changed(withoutDefaults(settings), { start: undefined, anchor: undefined, ...freed });
}

/** "2025 Q3" */
export function quarterOf(date: string): string {
  return `${date.slice(0, 4)} Q${Math.ceil(Number(date.slice(5, 7)) / 3)}`;
}

/** What the run's files left unsaid, such as its date or currency, is left empty for the user to give. */
export function recipeFromRun(run: Origin): Recipe {
  const { understood, sources, hints, basis } = run.market;
  const date = run.market.date ?? basis?.date ?? '';
  const holding = (vols: boolean): string[] =>
    sources
      .map(({ name }) => name)
      .filter((name) => understood.some(({ file, content }) => file === name && /\bvols\b/.test(content) === vols));
  const economy = amended<Economy>(
    {
      currency: run.market.currency ?? basis?.currency ?? '',
      vols: holding(true).length > 0 ? [...new Set(holding(true))] : [''],
      curve: holding(false)[0] ?? '',
    },
    {
      mapping: changed(hints, { date: undefined, quotesDate: undefined, curveDate: undefined, currency: undefined }),
      settings: settingsFromRun(run),
    },
  );
  return { name: date && quarterOf(date), date, economies: [economy] };
}

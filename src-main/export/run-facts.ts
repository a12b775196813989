import { basisOf, marketWarnings } from '../../src-engine/exhibits/basis.ts';
import { ILLUSTRATIVE } from '../../src-engine/exhibits/dossier.ts';
import { factTable, type Table } from '../../src-engine/exhibits/exhibit.ts';
import { approvalText } from '../../src-engine/exhibits/sign-off.ts';
import { testedFileLabel } from '../../src-engine/exhibits/tested-file.ts';
import { verdictSentence } from '../../src-engine/exhibits/validation.ts';
import { basisLabel } from '../../src-engine/market/basis.ts';
import type { ImportedMarket } from '../records/market.ts';
import type { RunDossier } from '../records/run.ts';

export function runFacts({ name, note, approved, signOffs, createdAt, version, localSearch }: RunDossier): Table {
  return factTable('Run', [
    ['Name', name],
    ['Note', note],
    ['Search', localSearch],
    ['Approved', signOffs ? approvalText(signOffs) : approved ? 'yes' : 'no'],
    ['Made', `${createdAt.slice(0, 19).replace('T', ' ')} UTC`],
    ['Swapfit version', version],
  ]);
}

/** The run's own validation, and the test of each file. */
export function verdictFacts({ validation, fileValidations = [] }: RunDossier): (readonly [string, string])[] {
  return [...(validation ? [validation] : []), ...fileValidations].map((test) =>
    test.source
      ? ['Scenario file', `${testedFileLabel(test.source)}. ${verdictSentence(test)}`]
      : [test.stress === undefined ? 'Validation' : `Stress "${test.stress}"`, verdictSentence(test)],
  );
}

export function warningsOf({ market, result, evidenceProblems = [], notRecomputed = [] }: RunDossier): string[] {
  return [...new Set([...evidenceProblems, ...notRecomputed, ...marketWarnings(market), ...result.warnings])];
}

/** Currency and date, and no text of the user's, so that an importer may trust it. */
export function marketCaption({
  currency,
  date,
  illustrative,
}: Pick<ImportedMarket, 'currency' | 'date' | 'illustrative'>): string {
  return [currency, date, illustrative && ILLUSTRATIVE].filter(Boolean).join(', ');
}

/** For the one line of comment that a file has. */
export function basisCaption(market: ImportedMarket): string {
  const basis = basisOf(market);
  return `Curve: ${basisLabel(basis)}. ${basis.approximation ?? ''}`.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** None where there is no warning. */
export function warningTables(warnings: readonly string[]): Table[] {
  const rows = warnings.map((warning, index) => [`Warning ${index + 1}`, warning] as const);
  return rows.length > 0 ? [factTable('Warnings', rows)] : [];
}

import { InputError } from '../../../src-engine/input-error.ts';
import { flagOf, type Hints } from '../../records/hints.ts';

export interface Candidate {
  readonly label: string;
  /** The hints that choose it. */
  readonly hints: Hints;
}

export interface Question {
  readonly prompt: string;
  /** Best first. */
  readonly candidates: readonly Candidate[];
}

const MOST_LISTED = 12;

/** A file that can be read in several ways. The command line shows the message, and the app asks the question. */
export class Ambiguity extends InputError {
  readonly question: Question;

  constructor(prompt: string, candidates: readonly Candidate[]) {
    const lines = candidates.slice(0, MOST_LISTED).map(({ label, hints }) => `\n  ${flags(hints)}    ${label}`);
    const more = candidates.length > MOST_LISTED ? `\n  and ${candidates.length - MOST_LISTED} more` : '';
    super(`${prompt} Add one of:${lines.join('')}${more}`);
    this.question = { prompt, candidates };
  }
}

function flags(hints: Hints): string {
  const quoted = (value: string): string => (/^[\w.:-]+$/.test(value) ? value : `"${value}"`);
  return Object.entries(hints)
    .map(([hint, value]) => `${flagOf(hint)} ${quoted(String(value))}`)
    .join(' ');
}

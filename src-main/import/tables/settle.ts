// The one order of precedence: the user's word, then the file's, then a guess from the numbers. A clash is a question.
import { InputError } from '../../../src-engine/input-error.ts';
import type { Hints } from '../../records/hints.ts';
import type { Guess } from '../../records/market.ts';
import type { Findings } from './findings.ts';
import { Ambiguity } from './question.ts';

/**
 * What the numbers make of a reading. Only a usual one is guessed. An unusual one is believed on the file's word, with
 * a warning, and a doubtful one on the user's alone.
 */
export type Likelihood = 'usual' | 'unusual' | 'doubtful' | 'impossible';

export interface Matter<Value extends string> {
  readonly about: Guess['about'];
  /** "rates such as 3.1" */
  readonly subject: string;
  readonly hint: keyof Hints;
  /** Likeliest first. */
  readonly values: readonly Value[];
  readonly given?: Value;
  readonly stated: readonly Value[];
  likelihood(value: Value): Likelihood;
  /** Follows "were read as": "percent (3.1%)". */
  label(value: Value): string;
}

export function settle<Value extends string>(matter: Matter<Value>, place: string, findings: Findings): Value {
  const { about, subject, hint, values, given, stated, likelihood, label } = matter;
  const among = (options: readonly Value[], ...levels: Likelihood[]): Value[] =>
    levels.flatMap((level) => options.filter((value) => likelihood(value) === level));
  function ask(prompt: string, options: readonly Value[]): never {
    if (options.length === 0) throw new InputError(`${place}: ${prompt} Check the table.`);
    throw new Ambiguity(
      `${place}: ${prompt}`,
      [...new Set(options)].map((value) => ({ label: label(value), hints: { [hint]: value } })),
    );
  }

  const said = given ?? (stated.length === 1 ? stated[0] : undefined);
  if (said !== undefined) {
    const level = likelihood(said);
    if (level === 'impossible' || (level === 'doubtful' && !given))
      ask(`${given ? 'you asked for' : 'the file says'} ${label(said)}, but ${subject} do not look like that.`, [
        ...among(values, 'usual'),
        ...among([said], 'doubtful'),
      ]);
    if (stated.length > 0 && !stated.includes(said))
      findings.warn(`the file says ${label(stated[0])}, but ${subject} were read as ${label(said)}, as asked.`);
    else if (level !== 'usual')
      findings.warn(`${subject} were read as ${label(said)}, as stated, which is unusual. Check that.`);
    return said;
  }
  const options = among(stated, 'usual').length > 0 ? among(stated, 'usual') : among(values, 'usual');
  if (options.length !== 1)
    ask(
      `the file does not say how to read ${subject}.`,
      options.length > 0 ? options : among(values, 'unusual', 'doubtful'),
    );
  findings.guess(about, `${subject} were taken as ${label(options[0])}, from their size.`, hint);
  return options[0];
}

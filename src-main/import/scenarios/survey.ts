// A first look at a scenario file: its header, and the variables that it holds.
import { InputError } from '../../../src-engine/input-error.ts';
import type { ScenarioChoices } from '../../records/scenario-source.ts';
import { Fields } from './fields.ts';
import { headerIn, type Header } from './header.ts';
import { eachLine, type TextFile } from './lines.ts';
import { isBond, isNumeraire, suits, variableOf, type Variable } from './variables.ts';

const MOST_TITLE_LINES = 100;
const MOST_VARIABLES = 50_000;

/** Splits a line below the header, and says whether it is a row of the table. */
export function splitRow(file: string, header: Header, fields: Fields, text: string, line: number): boolean {
  if (line <= header.line || /^[\s,;|"]*(##END##[\s,;|"]*)?$/.test(text)) return false;
  const { count } = fields.split(text);
  if (count === header.names.length) return true;
  const cause =
    count < header.names.length
      ? `it ends in column ${count} ("${header.names[count - 1]}"). The file is cut off or damaged`
      : `column ${header.names.length + 1} has no heading. Two lines may have run together, or a number holds the separator`;
  throw new InputError(
    `${file}, line ${line}: the line has ${count} fields and the header ${header.names.length}, so ${cause}. Write the file again.`,
  );
}

/** The variables of each row, by its economy and name. */
export class Catalogue {
  readonly #known = new Map<string, Variable[]>();
  readonly #header: Header;
  readonly #choices: ScenarioChoices;

  constructor(header: Header, choices: ScenarioChoices) {
    this.#header = header;
    this.#choices = choices;
  }

  of(fields: Fields, place: () => string): readonly Variable[] {
    const { economy: column, naming, time, values, names } = this.#header;
    const economy = column === undefined ? '' : fields.text(column);
    const key = `${economy}\n${naming.map((part) => fields.text(part)).join(' ')}`;
    let variables = this.#known.get(key);
    if (variables) return variables;
    if (this.#known.size * (time === undefined ? 1 : values.length) >= MOST_VARIABLES)
      throw new InputError(`${place()}: the file has over 50,000 variables, which is the limit.`);
    // A slice of the line would keep its whole chunk of the file in memory.
    const copy = Buffer.from(key).toString();
    const [own, name] = copy.split('\n');
    variables = (time === undefined ? [name.trim()] : values.map((value) => names[value])).map((each) =>
      variableOf(each, own, this.#choices),
    );
    this.#known.set(copy, variables);
    return variables;
  }

  all(): Variable[] {
    return [...this.#known.values()].flat();
  }
}

/** Reads to the end of the first trial, or further while it has not met what the tests need. */
export async function survey(
  file: TextFile,
  choices: ScenarioChoices,
  currency: string | undefined,
): Promise<{ header: Header; catalogue: Catalogue }> {
  let found: { header: Header; catalogue: Catalogue; fields: Fields } | undefined;
  let [trial, hasNumeraire, hasBond] = ['', false, false];
  await eachLine(file, (text, line) => {
    if (!found) {
      const header = headerIn(text, line, choices);
      found = header && { header, catalogue: new Catalogue(header, choices), fields: new Fields(header.separator) };
      return !found && line >= MOST_TITLE_LINES;
    }
    const { header, catalogue, fields } = found;
    if (!splitRow(file.name, header, fields, text, line)) return false;
    if (fields.text(header.trial) !== trial && hasNumeraire && hasBond) return true;
    trial = fields.text(header.trial);
    for (const variable of catalogue.of(fields, () => `${file.name}, line ${line}`)) {
      if (!variable.kind || !suits(variable.economy, choices.economy, currency)) continue;
      hasNumeraire ||= isNumeraire(variable);
      hasBond ||= isBond(variable);
    }
    return header.time !== undefined && header.economy === undefined;
  });
  if (!found)
    throw new InputError(
      `${file.name}: no header of a scenario file was found. It needs a column ${choices.trialColumn ?? 'Trial'}, and either a column ${choices.timeColumn ?? 'Timestep'}, or a column ${choices.variableColumn ?? 'Parameter'} with the times across. Name other columns with --trial-column, --time-column or --variable-column.`,
    );
  if (found.catalogue.all().length === 0)
    throw new InputError(`${file.name}, line ${found.header.line}: no scenarios follow the header.`);
  return found;
}

// Gathers a file's rows into trials, each of which must have the steps and variables of the first.
import { InputError } from '../../../src-engine/input-error.ts';
import { textCell } from '../cells/text-cell.ts';
import { counted, some } from '../labels/words.ts';
import type { Findings } from '../tables/findings.ts';
import { Fields } from './fields.ts';
import type { Header } from './header.ts';
import { splitRow, type Catalogue } from './survey.ts';
import { askEconomy, type Selection, type Variable } from './variables.ts';

export const MOST_TRIALS = 1_000_000;
const MOST_STEPS = 20_000;
const TOGETHER = 'The rows of each trial must stand together: sort the file by trial';

/** A trial's numbers as the file has them. It holds only until the next row is read. */
export interface RawTrial {
  readonly labels: readonly string[];
  /** For each variable, whether its cells carry a % or bp, and so are decimals by now. */
  readonly ownUnits: readonly boolean[];
  value(step: number, variable: number): number;
  /** Without a variable, that of the step's label. */
  place(step: number, variable?: number): string;
}

export interface Table {
  readonly file: string;
  readonly header: Header;
  readonly catalogue: Catalogue;
  readonly selection: Selection;
  /** Whether the user or the market would have allowed this economy too. */
  rivals(economy: string): boolean;
}

export class Trials implements RawTrial {
  readonly labels: string[];
  readonly ownUnits: boolean[] = [];
  count: number = 0;
  readonly #table: Table;
  readonly #fields: Fields;
  readonly #onTrial: (trial: RawTrial) => readonly number[];
  readonly #width: number;
  readonly #values: number[] = [];
  /** For the variables of a row, the place of each selected one among them. */
  readonly #places = new Map<readonly Variable[], readonly number[]>();
  readonly #seen = new Set<number>();
  /** The line of each step, or of each variable where time runs across. */
  #lines: number[] = [];
  #needed?: ReadonlySet<number>;
  #trial: number = NaN;
  #lastLine: number = 0;
  #lastLength: number = 0;
  #shortestEnd: number = Infinity;
  /** The latest rows that share a trial, used or not, and how many rows the two such runs before them had. */
  #run: { label: string; line: number; rows: number; before: readonly number[] } = {
    label: '',
    line: 0,
    rows: 0,
    before: [],
  };

  /** `onTrial` gives the steps that it needs of later trials. */
  constructor(table: Table, onTrial: (trial: RawTrial) => readonly number[]) {
    const { time, values, names, separator } = table.header;
    this.#table = table;
    this.#onTrial = onTrial;
    this.#fields = new Fields(separator);
    this.#width = table.selection.variables.length;
    this.labels = time === undefined ? values.map((column) => names[column]) : [];
  }

  value(step: number, variable: number): number {
    return this.#values[step * this.#width + variable];
  }

  place(step: number, variable?: number): string {
    const { time, values, line, names } = this.#table.header;
    if (time === undefined) return this.#at(variable === undefined ? line : this.#lines[variable], values[step]);
    const column = variable === undefined ? time : names.indexOf(this.#table.selection.variables[variable].name);
    return this.#at(this.#lines[step], column);
  }

  #at(line: number, column?: number): string {
    const { file, header } = this.#table;
    return `${file}, line ${line}${column === undefined ? '' : `, column ${column + 1} ("${header.names[column]}")`}`;
  }

  read(text: string, line: number): void {
    const { file, header, catalogue } = this.#table;
    const fields = this.#fields;
    if (!splitRow(file, header, fields, text, line)) return;
    const variables = catalogue.of(fields, () => this.#at(line));
    const places = this.#places.get(variables) ?? this.#meet(variables, line);
    const label = fields.text(header.trial);
    if (label !== this.#run.label) this.#run = { label, line, rows: 0, before: [this.#run.rows, this.#run.before[0]] };
    this.#run.rows++;
    this.#run.line = line;
    if (places.length === 0) return;
    this.#enterTrial(label, line);
    if (header.time === undefined) this.#readVariable(places.indexOf(0), line);
    else this.#readStep(fields.text(header.time), places, line);
    this.#lastLine = line;
    this.#lastLength = fields.raw(fields.count - 1).length;
  }

  #meet(variables: readonly Variable[], line: number): readonly number[] {
    const { selection, rivals } = this.#table;
    const rival = variables.find(({ kind, economy }) => kind && economy && economy !== selection.economy);
    const places = selection.variables.map((variable) => variables.indexOf(variable));
    const used = places.some((place) => place >= 0);
    if (!used && rival?.economy && selection.economy && rivals(rival.economy))
      throw askEconomy(this.#at(line), 'a second economy starts here.', [selection.economy, rival.economy]);
    const [{ kind, term, name }] = variables;
    const isBond = kind === selection.variables[1].kind && Number.isInteger(term) && term !== 0;
    if (!used && !rival && isBond)
      throw new InputError(`${this.#at(line)}: the first trial has no "${name}". ${TOGETHER}.`);
    this.#places.set(variables, used ? places : []);
    return used ? places : [];
  }

  #enterTrial(label: string, line: number): void {
    const column = this.#table.header.trial;
    const trial = /^\d+$/.test(label)
      ? Number(label)
      : Number(/^[a-z _#]+(\d+)$/i.exec(label)?.[1] ?? textCell(label)?.value);
    if (trial === this.#trial) return;
    if (!Number.isInteger(trial))
      throw new InputError(`${this.#at(line, column)}: "${label.slice(0, 40)}" is not the number of a trial.`);
    if (this.#seen.has(trial))
      throw new InputError(
        `${this.#at(line, column)}: trial ${trial} is there a second time. ${TOGETHER}, and give each its own number.`,
      );
    if (this.#seen.size > 0) this.#endTrial(false);
    if (this.#seen.size === MOST_TRIALS)
      throw new InputError(`${this.#at(line)}: the file has over a million trials, which is the limit.`);
    this.#seen.add(trial);
    this.#trial = trial;
  }

  #readStep(label: string, places: readonly number[], line: number): void {
    const { time, values } = this.#table.header;
    const step = this.#lines.length;
    if (this.count === 0 && label !== this.labels[step - 1]) {
      if (step === MOST_STEPS)
        throw new InputError(`${this.#at(line)}: a trial has over 20,000 steps, which is the limit.`);
      this.labels.push(label);
    } else if (
      label !== this.labels[step] &&
      !(step < this.labels.length && Number(label || NaN) === Number(this.labels[step]))
    ) {
      const earlier = this.labels.indexOf(label);
      const fault =
        earlier >= 0 && earlier < step
          ? `has step ${label} a second time`
          : `has step "${label.slice(0, 40)}" where the first trial ${step < this.labels.length ? `has ${this.labels[step]}` : 'has ended'}`;
      throw new InputError(
        `${this.#at(line, time)}: trial ${this.#trial} ${fault}. Each trial must have the same steps, once.`,
      );
    }
    this.#lines.push(line);
    if (this.#needed?.has(step) === false) return;
    for (let variable = 0; variable < this.#width; variable++) this.#take(step, variable, values[places[variable]]);
  }

  #readVariable(variable: number, line: number): void {
    const { header, selection } = this.#table;
    if (this.#lines[variable] !== undefined)
      throw new InputError(
        `${this.#at(line)}: trial ${this.#trial} has "${selection.variables[variable].name}" a second time, after line ${this.#lines[variable]}. Remove one.`,
      );
    this.#lines[variable] = line;
    for (const step of this.#needed ?? header.values.keys()) this.#take(step, variable, header.values[step]);
  }

  #take(step: number, variable: number, column: number): void {
    const value = this.#fields.number(column);
    const { hadUnit } = this.#fields;
    this.#values[step * this.#width + variable] = value;
    const alike = (this.ownUnits[variable] ??= hadUnit) === hadUnit;
    if (alike && (value > 0 || (value <= 0 && this.#table.selection.variables[variable].kind === 'spotRate'))) return;
    const text = this.#fields.text(column).slice(0, 40);
    const fault = Number.isNaN(value)
      ? `${text ? `"${text}" is not a number` : 'the field is empty'}`
      : alike
        ? `${text} is not above zero, as a price, a deflator or an index must be`
        : `${text} has ${hadUnit ? 'a' : 'no'} unit, unlike the numbers before it`;
    throw new InputError(`${this.place(step, variable)}: ${fault}. Correct it, or write the file again.`);
  }

  #endTrial(last: boolean): void {
    const { header, selection } = this.#table;
    const place = `${this.#at(this.#lastLine)}: trial ${this.#trial}`;
    const remedy = last ? 'The file is cut off: write it again.' : `${TOGETHER}, or add the rows that it lacks.`;
    if (header.time === undefined) {
      const lacking = selection.variables.filter((_, variable) => this.#lines[variable] === undefined);
      if (lacking.length > 0)
        throw new InputError(
          `${place} ends without ${some(
            lacking.map(({ name }) => `"${name}"`),
            2,
          )}. ${remedy}`,
        );
    } else if (this.#lines.length < Math.max(this.labels.length, 2)) {
      const others = this.count > 0 ? `, and the first trial at ${this.labels.at(-1)}` : ', its first';
      throw new InputError(`${place} ends at step ${this.labels[this.#lines.length - 1]}${others}. ${remedy}`);
    }
    const needed = this.#onTrial(this);
    this.#needed ??= new Set(needed);
    this.#shortestEnd = Math.min(this.#shortestEnd, this.#lastLength);
    this.#lines = [];
    this.count++;
  }

  /** `openLine` is the last line, if it has no line end. */
  finish(openLine: number | undefined, findings: Findings): void {
    if (openLine === this.#lastLine && this.count > 0 && this.#lastLength < this.#shortestEnd)
      throw new InputError(
        `${this.#at(openLine, this.#table.header.names.length - 1)}: the file seems cut off within its last number, which has no line end and is shorter than in every other trial. Write the file again, or end the line if it is whole.`,
      );
    this.#endTrial(true);
    const { label, line, rows, before } = this.#run;
    if (rows < before[0] && before[0] === before[1])
      throw new InputError(
        `${this.#at(line)}: trial ${label} has ${counted(rows, 'row')}, and those before it ${before[0]}. The file is cut off: write it again.`,
      );
    if (openLine)
      findings.warn(`line ${openLine}, the last, has no line end. Check that the file was written to its end.`);
    let [lowest, highest] = [Infinity, -Infinity];
    for (const trial of this.#seen) [lowest, highest] = [Math.min(lowest, trial), Math.max(highest, trial)];
    if (highest - lowest >= this.count)
      findings.warn(`the trials run from ${lowest} to ${highest}, but only ${this.count} of them are there.`);
    if (lowest === 0)
      findings.warn('trial 0 was tested like the others. If it is a deterministic scenario, leave it out of the file.');
  }
}

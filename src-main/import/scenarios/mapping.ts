// The user's choices for a scenario file, checked, and kept as JSON for the next file.
import { InputError } from '../../../src-engine/input-error.ts';
import type { SourceFile } from '../../files/source-file.ts';
import { SCENARIO_CHOICES, type ScenarioChoices } from '../../records/scenario-source.ts';
import { readJson } from '../json-file.ts';

const FORMAT = 'swapfit-scenario-mapping';
const RIVALS = [
  ['deflator', 'cashIndex'],
  ['bondPrice', 'spotRate'],
  ['timeStep', 'monthlySteps'],
  ['timeColumn', 'variableColumn'],
] as const;

/** `name` says how a choice is called where it came from. */
export function checkScenarioChoices(given: unknown, name: (choice: string) => string): ScenarioChoices {
  const { data, error } = SCENARIO_CHOICES.safeParse(given);
  if (error) throw new InputError(`${name(String(error.issues[0].path[0] ?? 'choices'))}: ${error.issues[0].message}.`);
  const clash = RIVALS.find((pair) => pair.every((choice) => data[choice] !== undefined));
  if (clash) throw new InputError(`${clash.map(name).join(' and ')} exclude each other. Give one.`);
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
}

/** A choice in `given` outranks the same, and its rival, in `saved`. */
export function overrule(saved: ScenarioChoices, given: ScenarioChoices): ScenarioChoices {
  const dropped: string[] = RIVALS.filter((pair) => pair.some((choice) => choice in given)).flat();
  return { ...Object.fromEntries(Object.entries(saved).filter(([choice]) => !dropped.includes(choice))), ...given };
}

export function readScenarioMapping(file: SourceFile): ScenarioChoices {
  const { format, version, choices } = (readJson(file) ?? {}) as Record<string, unknown>;
  if (format !== FORMAT || version !== 1)
    throw new InputError(
      `${file.name}: this is not a mapping for scenarios that this version of Swapfit knows. --save-scenario-mapping writes one.`,
    );
  return checkScenarioChoices(choices, (choice) => `${file.name}, "${choice}"`);
}

export function scenarioMappingText(choices: ScenarioChoices): string {
  return `${JSON.stringify({ format: FORMAT, version: 1, choices }, null, 2)}\n`;
}

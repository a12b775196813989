import { z } from 'zod';
import { RUN_FORMATS, type ExportChoice } from '../export/formats.ts';
import { keysOf } from '../records/fields.ts';
import { getEarlierRun } from '../store/runs.ts';
import { ID, type Context } from './call.ts';

/** `template` is a staged file, and `earlier` the run from which a report measures change. */
export const EXPORT_CHOICE = {
  format: keysOf(RUN_FORMATS).default('xlsx'),
  decimalComma: z.boolean().optional(),
  template: ID.optional(),
  earlier: ID.optional(),
};

export function choiceOf(
  { template, earlier, ...choice }: z.output<z.ZodObject<typeof EXPORT_CHOICE>>,
  { staged, database }: Context,
): ExportChoice {
  return {
    ...choice,
    template: template ? staged.get(template) : undefined,
    earlier: earlier ? getEarlierRun(database, earlier) : undefined,
  };
}

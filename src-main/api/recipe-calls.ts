// A recipe as a file.
import { z } from 'zod';
import { writeAtomically } from '../files/atomic-file.ts';
import { readRecipe } from '../import/read-recipe.ts';
import { call, deliver, ID } from './call.ts';

export const RECIPE_CALLS = {
  openRecipe: call({ file: ID }, ({ file }, { staged }) => readRecipe(staged.take(file))),
  /** Only a recipe that will open again is saved. */
  exportRecipe: call({ recipe: z.record(z.string(), z.unknown()) }, ({ recipe }, context) => {
    const bytes = Buffer.from(`${JSON.stringify(recipe, null, 2)}\n`);
    const { name } = readRecipe({ name: 'The recipe', bytes });
    return deliver(context, `Recipe ${name}`, 'json', ({ path }) => writeAtomically(path, bytes));
  }),
};

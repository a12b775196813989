// `node resources/make-recipe-schema.ts` writes recipe.schema.json anew, after a change to the recipe's record.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { z } from 'zod';
import { RECIPE } from '../src-main/records/recipe.ts';

/** Without `readOnly`, which zod gives to each list that the code does not change, and which an editor would obey. */
export const recipeSchema = (): object =>
  z.toJSONSchema(RECIPE, { io: 'input', override: ({ jsonSchema }) => void delete jsonSchema.readOnly });

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const filepath = fileURLToPath(new URL('recipe.schema.json', import.meta.url));
  writeFileSync(
    filepath,
    await format(JSON.stringify(recipeSchema()), { ...(await resolveConfig(filepath)), filepath }),
  );
}

// `node resources/make-recipe-schema.ts` writes recipe.schema.json anew, after a change to the recipe's record.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { z } from 'zod';
import { RECIPE } from '../src-main/records/recipe.ts';

export const recipeSchema = (): object =>
  z.toJSONSchema(RECIPE, {
    io: 'input',
    override({ jsonSchema }) {
      // zod says it of each list that the code does not change, and an editor would obey.
      delete jsonSchema.readOnly;
      // Many validators know no Unicode classes.
      if (jsonSchema.pattern)
        jsonSchema.pattern = jsonSchema.pattern.replace(String.raw`\P{Cc}`, String.raw`[^\x00-\x1f\x7f-\x9f]`);
    },
  });

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const filepath = fileURLToPath(new URL('recipe.schema.json', import.meta.url));
  writeFileSync(
    filepath,
    await format(JSON.stringify(recipeSchema()), { ...(await resolveConfig(filepath)), filepath }),
  );
}

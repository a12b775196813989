// The manual's sources, as its tests read them.
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';

export const ROOT = join(import.meta.dirname, '../..');

export const PAGES = globSync(['README.md', 'docs/*.md'], { cwd: ROOT }).map((path) => {
  const text = readFileSync(join(ROOT, path), 'utf8');
  const tokens = [];
  marked.walkTokens(marked.lexer(text), (token) => void tokens.push(token));
  return { path, text, ofType: (...types) => tokens.filter(({ type }) => types.includes(type)) };
});

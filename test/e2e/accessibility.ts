// What axe finds on a page. A scan's time goes by the number of elements, so nothing is scanned that it has just seen.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { AxeBuilder } from '@axe-core/playwright';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const SERIOUS = ['serious', 'critical'];

/**
 * In the page. Empties each row that differs from an earlier one of its table in nothing but its words, and
 * gives what fills them again. Tables keep their size, so that what scrolled still does.
 */
function emptyRepeatedRows() {
  const shapeOf = (element) => [
    element.tagName,
    element.textContent.trim() === '',
    [...element.attributes].map(({ name, value }) => [name, /^(title|href|aria-label)$/.test(name) ? !value : value]),
    [...element.children].map(shapeOf),
  ];
  const tables = [...document.querySelectorAll('table:not([role])')];
  const repeated = tables.flatMap((table) => {
    const seen = new Set();
    return [...table.rows].filter((row) => {
      const shape = JSON.stringify([row.rowIndex % 2, shapeOf(row)]);
      const isRepeated = seen.has(shape);
      seen.add(shape);
      return isRepeated && !row.matches(':last-child, :focus-within, :hover');
    });
  });
  const sizes = [
    ...tables.map((table) => [table, 'minWidth', `${table.offsetWidth}px`, table.style.minWidth]),
    ...repeated.map((row) => [row, 'height', `${row.offsetHeight}px`, row.style.height]),
  ];
  for (const [element, name, size] of sizes) element.style[name] = size;
  const contents = repeated.map((row) => {
    const content = new DocumentFragment();
    content.append(...row.childNodes);
    return content;
  });
  return () => {
    repeated.forEach((row, index) => row.append(contents[index]));
    for (const [element, name, , before] of sizes) {
      element.style[name] = before;
      if (element.getAttribute('style') === '') element.removeAttribute('style');
    }
  };
}

/** Left to itself, the builder loads axe twice, opens a second page and runs the lesser rules too, for every scan. */
async function scan(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${AXE};0`);
  const lesser = await page.evaluate(
    (serious) =>
      window.axe._audit.rules.filter(({ impact }) => impact && !serious.includes(impact)).map(({ id }) => id),
    SERIOUS,
  );
  const refill = await page.evaluateHandle(emptyRepeatedRows);
  const { violations } = await new AxeBuilder({ page, axeSource: ';' })
    .setLegacyMode()
    .options({ resultTypes: ['violations'], reporter: 'no-passes' })
    .disableRules(lesser)
    .analyze();
  await refill.evaluate((fill) => fill());
  return violations
    .filter(({ impact }) => SERIOUS.includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

const lastScans = new WeakMap();

export async function seriousFindings(page) {
  const screen = JSON.stringify([page.viewportSize(), await page.content()]);
  if (lastScans.get(page)?.screen !== screen) lastScans.set(page, { screen, findings: await scan(page) });
  return lastScans.get(page).findings;
}

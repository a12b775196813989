import { basisText } from '../market/basis.ts';
import { forwardRate, lastMaturity, zeroRate, type Curve } from '../market/curve.ts';
import { allGrids, sortedDistinct, type Grid } from '../market/grids.ts';
import type { Market } from '../market/market.ts';
import { BASIS_POINT, termLabel, type Swaption } from '../market/swaption.ts';
import { basisOf } from './basis.ts';
import { ILLUSTRATIVE, type Guessed, type SourcedMarket } from './dossier.ts';
import { columnsOf, factTable, type Cell, type Chart, type Format, type Series, type Table } from './exhibit.ts';

export function gridTable<Quote>(
  grid: Grid<Quote>,
  title: string,
  value: (quote: Quote) => Cell,
  format: Format,
  heat: Table['heat'],
): Table {
  return {
    title: `${title}, ${grid.title}`,
    heat,
    columns: [{ label: grid.corner }, ...grid.columns.map((label) => ({ label, format }))],
    rows: grid.rows.map((label, row) => [label, ...grid.cells[row].map((quote) => quote && value(quote))]),
  };
}

export function volGrids({ quotes }: Market): Table[] {
  return allGrids(quotes).map((grid) =>
    gridTable(grid, 'Market normal vol (bp)', ({ normalVol }) => normalVol / BASIS_POINT, 'one', 'level'),
  );
}

/** Whole years from 1. */
export function yearsTo(last: number): number[] {
  return Array.from({ length: last }, (_, index) => index + 1);
}

export function curveTable(curve: Curve): Table {
  return {
    title: 'Curve',
    columns: columnsOf(
      ['Maturity', 'plain'],
      ['Discount factor', 'six'],
      ['Zero rate', 'percent'],
      ['1Y forward to maturity', 'percent'],
    ),
    rows: yearsTo(lastMaturity(curve)).map((year) => [
      year,
      curve[year],
      zeroRate(curve, year),
      forwardRate(curve, year - 1),
    ]),
  };
}

const CHARTED_YEARS = 60;

export function zeroRatePoints(curve: Curve): Series['points'] {
  return yearsTo(Math.min(lastMaturity(curve), CHARTED_YEARS)).map((year) => [year, 100 * zeroRate(curve, year)]);
}

export function curveChart(curve: Curve): Chart {
  const zeros = zeroRatePoints(curve);
  return {
    title: 'Curve and forwards',
    x: 'Maturity (years)',
    y: 'Rate (%)',
    series: [
      { label: 'Zero rate', style: 'line', colour: 0, points: zeros },
      {
        label: '1Y forward',
        style: 'dashed',
        colour: 1,
        points: zeros.map(([year]) => [year, 100 * forwardRate(curve, year - 1)]),
      },
    ],
  };
}

/** Up to four of the terms: those that the trade watches, else an even spread. */
export function keyTerms(terms: readonly number[]): number[] {
  const all = sortedDistinct(terms);
  if (all.length <= 4) return all;
  const watched = [1, 5, 10, 20].filter((term) => all.includes(term));
  return watched.length >= 3 ? watched : [0, 1, 2, 3].map((step) => all[Math.round((step * (all.length - 1)) / 3)]);
}

/** The quotes of one tenor, for each of a few expiries that has a smile. */
export function smilesOf<Quote extends Swaption>(
  quotes: readonly Quote[],
  tenor: number,
): [label: string, quotes: Quote[]][] {
  const ofTenor = quotes.filter((quote) => quote.tenor === tenor);
  return keyTerms(ofTenor.filter(({ offsetBp }) => offsetBp !== 0).map(({ expiry }) => expiry)).map((expiry) => [
    `${termLabel(expiry)} expiry`,
    ofTenor.filter((quote) => quote.expiry === expiry),
  ]);
}

export function marketSmileChart({ quotes }: Market, tenor: number): Chart {
  return {
    title: `Smiles, ${termLabel(tenor)} tenor`,
    x: 'Strike less forward (bp)',
    y: 'Normal vol (bp)',
    series: smilesOf(quotes, tenor).map(([label, smile], colour) => ({
      label,
      colour,
      style: 'joined',
      points: smile.map(({ offsetBp, normalVol }) => [offsetBp, normalVol / BASIS_POINT]),
    })),
  };
}

export function marketFacts(name: string, market: SourcedMarket): Table {
  const basis = basisOf(market);
  const datesDiffer = new Set([market.date, market.quotesDate, basis.date].filter(Boolean)).size > 1;
  return factTable('Market', [
    ['Market', name],
    ['Nature', market.illustrative ? ILLUSTRATIVE : undefined],
    ['Valuation date', market.date ?? 'not given'],
    ["Quotes' date", datesDiffer ? (market.basis ? (market.quotesDate ?? 'not given') : market.date) : undefined],
    ["Curve's date", datesDiffer ? (basis.date ?? 'not given') : undefined],
    ['Currency', market.currency ?? 'not given'],
    ['Curve basis', basisText({ ...basis, approximation: undefined })],
    ['Approximation', basis.approximation],
    ['Quotes in the market', `${market.quotes.length}, given as ${market.volType} vols`],
    ['Curve', `to ${lastMaturity(market.curve)} years`],
    [
      'Import choices',
      Object.entries(market.hints)
        .map(([hint, value]) => `${hint} = ${value}`)
        .join('; '),
    ],
  ]);
}

export const GUESSES_TITLE = 'Guessed, as the files do not say';

/** None where nothing was guessed. */
export function guessTables(guesses: readonly Guessed[] = []): Table[] {
  const rows = guesses.map(({ place, text }) => [place, text.charAt(0).toUpperCase() + text.slice(1)]);
  return rows.length > 0 ? [{ title: GUESSES_TITLE, columns: columnsOf('Where', 'Guess'), rows }] : [];
}

export function sourcesTable({ sources }: SourcedMarket): Table {
  return {
    title: 'Sources',
    columns: columnsOf('File', 'SHA-256', ['Bytes', 'whole']),
    rows: sources.map(({ name, sha256, bytes }) => [name, sha256, bytes]),
  };
}

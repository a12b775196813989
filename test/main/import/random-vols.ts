// Writes a known market in a random layout, spelling and container, among other things.
import * as fc from 'fast-check';
import { workbookFile } from './files.ts';

const TERMS = [1, 2, 3, 4, 5, 7, 10, 15, 20, 30];
const OFFSETS = [-100, -25, 0, 50];
const SPELLINGS = [
  (t) => `${t}Y`,
  (t) => `${t}Yr`,
  (t) => `${t} YR`,
  (t) => `${12 * t}M`,
  (t) => `${12 * t}Mo`,
  (t) => `${t} ans`,
  (t) => `${t}J`,
  (t) => t,
];
const LANGUAGES = [
  ['Expiry', 'Tenor', 'Normal vol', 'Black vol'],
  ['Maturité', 'Ténor', 'Volatilité normale', 'Volatilité lognormale'],
  ['Optionslaufzeit', 'Swaplaufzeit', 'Normale Volatilität', 'Black Volatilität'],
];
const STRIKES = [
  (o) => (o === 0 ? 'ATM' : `${o > 0 ? '+' : ''}${o}bp`),
  (o) => o,
  (o) => o || 'ATM',
  (o) => (o === 0 ? 'ATM' : `${o / 100}%`),
  (o) => o / 1e4,
];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DATES = [
  (y, m, d) => `${y}-${m}-${d}`,
  (y, m, d) => `${d}/${m}/${y}`,
  (y, m, d) => `${+m}/${+d}/${y}`,
  (y, m, d) => `${d}.${m}.${y}`,
  (y, m, d) => `${y}${m}${d}`,
  (y, m, d) => `${d}-${MONTHS[m - 1]}-${y.slice(2)}`,
  (y, m, d) => Date.UTC(y, m - 1, d) / 864e5 + 25569,
];
const UNITS = { bp: 1, '%': 100, decimal: 10_000 };

const grid = (m, offset) => [
  [m.corner ? `${m.words[0]} \\ ${m.words[1]}` : null, ...m.tenors.map(m.term)],
  ...m.expiries.map((e) => [m.term(e), ...m.tenors.map((t) => m.cell(e, t, offset))]),
];
const pairs = (m) => m.expiries.flatMap((e) => m.tenors.map((t) => [e, t]));
const all = (m) => pairs(m).flatMap(([e, t]) => OFFSETS.map((o) => [e, t, o]));
const ticker = (m, e, t) => `EU${m.black ? 'SV' : 'SN'}${String(e).padStart(2, '0')}${t} Curncy${m.gap ? ' (L1)' : ''}`;
const smiles = (m, value) => [
  [m.words[0], m.words[1], ...OFFSETS.map(m.strike)],
  ...pairs(m).map(([e, t]) => [m.term(e), m.term(t), ...OFFSETS.map((o) => value(e, t, o))]),
];
/** `rowsOf` takes a date's label and an offset, which makes the vols of earlier dates differ. */
const history = (m, rowsOf) => {
  const days = Array.from({ length: m.days }, (_, back) => rowsOf(m.date(-back), back && 50 + (back % 7)));
  return (m.corner ? days : days.reverse()).flat();
};

/** Each gives the offsets that it holds, its rows, and whether it has dates of its own. */
export const LAYOUTS = {
  grid: (m) => [[0], grid(m, 0)],
  'tenors down': (m) => [
    [0],
    [
      [`${m.words[1]} \\ ${m.words[0]}`, ...m.expiries.map(m.term)],
      ...m.tenors.map((t) => [m.term(t), ...m.expiries.map((e) => m.cell(e, t, 0))]),
    ],
  ],
  'labels on the right': (m) => [[0], grid({ ...m, corner: true }, 0).map(([label, ...rest]) => [...rest, label])],
  'expiry dates': (m) => [
    [0],
    [
      ['Date', 'Expiry', 'Tenor', 'Vol'],
      ...pairs(m).map(([e, t]) => [m.date(0), m.date(Math.round(365.25 * e)), m.term(t), m.cell(e, t, 0)]),
    ],
    true,
  ],
  'stacked grids': (m) => [OFFSETS, OFFSETS.flatMap((o) => [[STRIKES[0](o)], ...grid(m, o), ...(m.gap ? [[]] : [])])],
  'grids side by side': (m) => [
    [0, 50],
    [
      ['ATM', ...m.tenors.map(() => null), null, '+50bp'],
      ...grid(m, 0).map((row, i) => [...row, null, ...grid(m, 50)[i]]),
    ],
  ],
  'blocks by kind': (m) => [
    [0],
    [
      ['Type', m.words[0], ...m.tenors.map(m.term)],
      ...['Forward', 'ATM vol', 'Rho'].flatMap((kind) =>
        m.expiries.map((e) => [kind, m.term(e), ...m.tenors.map((t) => (kind === 'ATM vol' ? m.cell(e, t, 0) : 0.4))]),
      ),
    ],
  ],
  'smile rows': (m) => [OFFSETS, smiles(m, m.cell)],
  spreads: (m) => [OFFSETS, smiles(m, (e, t, o) => Number((m.cell(e, t, o) - (o ? m.cell(e, t, 0) : 0)).toFixed(9)))],
  'smile blocks': (m) => [
    OFFSETS,
    m.tenors.flatMap((t) => [
      [`Tenor ${t}Y`],
      [m.words[0], ...OFFSETS.map(m.strike)],
      ...m.expiries.map((e) => [m.term(e), ...OFFSETS.map((o) => m.cell(e, t, o))]),
      [],
    ]),
  ],
  'strikes down': (m) => [
    OFFSETS,
    m.tenors.flatMap((t) => [
      [`Tenor ${t}Y`],
      [m.corner ? 'Strike' : null, ...m.expiries.map(m.term)],
      ...OFFSETS.map((o) => [m.strike(o), ...m.expiries.map((e) => m.cell(e, t, o))]),
      [],
    ]),
  ],
  list: (m) => [
    OFFSETS,
    [
      ['Option type', m.words[1], 'Vol', 'Moneyness', m.words[0]],
      ...all(m).flatMap(([e, t, o]) =>
        (o ? ['Payer'] : ['Payer', 'Receiver']).map((side) => [
          side,
          m.term(t),
          m.cell(e, t, o),
          m.strike(o),
          Number(((e * 365.25) / 360).toFixed(4)),
        ]),
      ),
    ],
  ],
  'dated list': (m) => [
    [0],
    [
      ['Date', m.words[0], m.words[1], 'Vol'],
      ...history({ ...m, days: Math.min(m.days, 40) }, (date, o) =>
        pairs(m).map(([e, t]) => [date, m.term(e), m.term(t), m.cell(e, t, o)]),
      ),
    ],
    true,
  ],
  cube: (m) => [
    OFFSETS,
    [
      ['Strike offset', m.words[0], ...m.tenors.map(m.term)],
      ...OFFSETS.flatMap((o) =>
        m.expiries.map((e) => [m.strike(o), m.term(e), ...m.tenors.map((t) => m.cell(e, t, o))]),
      ),
    ],
  ],
  tickers: (m) => [
    [0],
    [
      ['Date', ...pairs(m).map(([e, t]) => ticker(m, e, t))],
      ...history(m, (date, o) => [[date, ...pairs(m).map(([e, t]) => m.cell(e, t, o))]]),
    ],
    true,
  ],
  ORE: (m) => [
    OFFSETS,
    all(m).map(([e, t, o]) => [
      m.date(0),
      `SWAPTION/RATE_${m.black ? 'LN' : 'N'}VOL/EUR/${e}Y/${t}Y/${o ? `Smile/${o / 1e4}` : 'ATM'}`,
      Number((m.bp(e, t, o) / 1e4).toFixed(9)),
    ]),
    true,
  ],
};

const otherGrid = (m, title, value) => [[title], ...grid({ ...m, expiries: [6, 8], cell: () => value }, 0)];
const NEIGHBOURS = [
  () => [],
  () => [['Source: a broker']],
  (m) => otherGrid(m, 'ATM forward rates (%)', 2.4),
  (m) => otherGrid(m, 'Cap vols', m.cell(9, 9, 0)),
  (m) => [['Swap curve'], ['Tenor', 'Rate'], ...TERMS.map((t) => [m.term(t), 2 + t / 100])],
];

const text = (separator, mark, encode) => (rows) => ({
  name: 'market.txt',
  bytes: encode(
    rows
      .map((row) =>
        row.map((cell) => (typeof cell === 'number' ? String(cell).replace('.', mark) : (cell ?? ''))).join(separator),
      )
      .join('\r\n'),
  ),
});
const CONTAINERS = [
  text(',', '.', (s) => Buffer.from(s)),
  text(';', ',', (s) => Buffer.from(s, 'latin1')),
  text(';', '.', (s) => Buffer.from(`\uFEFF${s}`)),
  text('\t', ',', (s) => Buffer.from(`\uFEFF${s}`, 'utf16le')),
  ...['xlsx', 'xlsm', 'xls', 'ods'].map(
    (type) => (rows, stale) => workbookFile({ Notes: [['Nothing here']], Old: stale, Data: rows }, type, ['Old']),
  ),
];

const terms = fc.subarray(TERMS, { minLength: 2, maxLength: 5 });
export const styles = fc.record({
  expiries: terms,
  tenors: terms,
  level: fc.integer({ min: 3000, max: 12000 }),
  black: fc.boolean(),
  term: fc.constantFrom(...SPELLINGS),
  strike: fc.constantFrom(...STRIKES),
  words: fc.constantFrom(...LANGUAGES),
  unit: fc.constantFrom(...Object.keys(UNITS)),
  statesUnit: fc.boolean(),
  statesType: fc.nat(7).map((draw) => draw < 7),
  day: fc.nat(364),
  days: fc.constantFrom(1, 2, 20, 450),
  spellDate: fc.constantFrom(...DATES),
  dateLine: fc.constantFrom('', 'As of', 'Exported'),
  above: fc.constantFrom(...NEIGHBOURS),
  below: fc.constantFrom(...NEIGHBOURS),
  container: fc.constantFrom(...CONTAINERS),
  indent: fc.nat(3),
  corner: fc.boolean(),
  gap: fc.boolean(),
});

export function written(layout, style) {
  const { black, words, spellDate, dateLine } = style;
  const unit = black && style.unit === 'bp' ? '%' : style.unit;
  const bp = (e, t, o) => (black ? 40 : 1) * (style.level / 100 + e / 4 + t / 100 + o / 50);
  const iso = (days) => new Date(Date.UTC(2025, 0, 1 + style.day + days)).toISOString().slice(0, 10);
  const date = (days) => spellDate(...iso(days).split('-'));
  const market = { ...style, bp, date, cell: (e, t, o) => Number((bp(e, t, o) / UNITS[unit]).toFixed(9)) };
  const [offsets, rows, dated] = LAYOUTS[layout](market);
  const title = `${style.statesType ? words[black ? 3 : 2] : 'Swaption vols'}${style.statesUnit ? ` (${unit})` : ''}`;
  const stamp = dateLine ? [[`${dateLine} ${date(dateLine === 'As of' ? 0 : 5)}`]] : [];
  const around = [...style.above(market), [], ...stamp, [title], [], ...rows, [], ...style.below(market)];
  return {
    file: style.container(
      around.map((row) => [...Array(style.indent).fill(null), ...row]),
      otherGrid(market, title, market.cell(9, 9, 0)),
    ),
    volType: black ? 'black' : 'normal',
    dates: dated ? [iso(0)] : [undefined, ...(dateLine === 'As of' ? [iso(0)] : [])],
    quotes: style.expiries.flatMap((e) =>
      style.tenors.flatMap((t) => offsets.map((o) => [e, t, o, bp(e, t, o).toFixed(4)])),
    ),
  };
}

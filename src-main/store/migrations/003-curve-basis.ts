/** The label of a snapshot's curve basis, for lists and searches. The market and its fingerprint stay as they are. */
export const CURVE_BASIS: string = `
  ALTER TABLE snapshots ADD COLUMN basis TEXT NOT NULL DEFAULT '';
  UPDATE snapshots SET basis = basis_label(market);
`;

// How far the parameters went from one fit to another, and which of them jumped.
import { GRADIENT_PARAMETERS, type GradientParameter, type Parameters } from '../../model/parameters.ts';
import { parameterSize } from '../problem/penalties.ts';

/** Of a parameter's size. A shift of the curve by 100 bp moves a steady one by about a tenth. */
export const JUMP_SHARE = 0.5;
export const RHO_JUMP = 0.2;

/** These rise and fall together with the vols, which is no jump however far they go. */
const LEVELS: readonly GradientParameter[] = ['a', 'b', 'd'];
const YEARS_TO_RUN = Array.from({ length: 30 }, (_, index) => index + 1);

const levelOf = ({ a, b, c, d }: Parameters): number =>
  YEARS_TO_RUN.reduce((sum, u) => sum + (a + b * u) * Math.exp(-c * u) + d, 0);

/** As a share of the parameter's size in `from`. That of rho is 1. */
export function moveOf(from: Parameters, to: Parameters, name: GradientParameter): number {
  return (to[name] - from[name]) / parameterSize(from, name);
}

export function jumpsBetween(from: Parameters, to: Parameters): GradientParameter[] {
  const ratio = levelOf(from) / levelOf(to);
  const levelled = { ...to, ...Object.fromEntries(LEVELS.map((name) => [name, to[name] * ratio])) };
  return GRADIENT_PARAMETERS.filter((name) =>
    [to, levelled].every((end) => Math.abs(moveOf(from, end, name)) >= (name === 'rho' ? RHO_JUMP : JUMP_SHARE)),
  );
}

/** "rho from 0.999 to 0.312 and epsilon from 0.0265 to 0.245" */
export function jumpWords(from: Parameters, to: Parameters, names: readonly GradientParameter[]): string {
  const short = (value: number): number => Number(value.toPrecision(3));
  return new Intl.ListFormat('en-GB').format(
    names.map((name) => `${name} from ${short(from[name])} to ${short(to[name])}`),
  );
}

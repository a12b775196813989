import type { RegionalFormat } from '../../src-main/api/regional-format.ts';
import { choiceOf } from './choices.svelte.ts';
import { call } from './client.ts';

/** How the user's Excel spells numbers: as the system does, unless they chose otherwise. */
class Region {
  system: RegionalFormat = $state.raw({ decimalMark: '.' });
  readonly known: Promise<void> = call('regionalFormat', {}).then(
    (format) => void (this.system = format),
    () => {},
  );

  get decimalMark(): string {
    return choiceOf('decimal mark') || this.system.decimalMark;
  }

  get hasComma(): boolean {
    return this.decimalMark === ',';
  }
}

export const region = new Region();

// The address's fragment says what is on the screen: #/run/12/quotes.
const partsOf = (): string[] => location.hash.split('/').slice(1);

class Route {
  parts: readonly string[] = $state.raw(partsOf());
  /** The last address of each screen, to which its tab returns. */
  readonly last: Record<string, string> = $state({});

  constructor() {
    const follow = (): void => {
      this.parts = partsOf();
      // Importing has its own button, and no way back to the list of markets.
      if (location.hash !== '#/markets/import') this.last[this.parts[0]] = location.hash;
    };
    addEventListener('hashchange', follow);
    follow();
  }

  /** After a restore, the same numbers name other runs. */
  forget(): void {
    for (const screen of Object.keys(this.last)) this.last[screen] = `#/${screen}`;
  }
}

export const route = new Route();

export function go(...parts: readonly (string | number)[]): void {
  location.hash = `/${parts.join('/')}`;
}

export function idOf(part: string | undefined): number | undefined {
  return /^[1-9]\d{0,14}$/.test(part ?? '') ? Number(part) : undefined;
}

import { choiceOf, remember } from './choices.svelte.ts';

type Name = 'light' | 'dark';

const system = matchMedia('(prefers-color-scheme: dark)');

/** The system's, until the user chooses. */
class Theme {
  name: Name = $state('light');

  constructor() {
    const follow = (): void =>
      this.#apply((choiceOf('theme') ?? (system.matches ? 'dark' : 'light')) === 'dark' ? 'dark' : 'light');
    system.addEventListener('change', follow);
    follow();
  }

  toggle(): void {
    this.#apply(this.name === 'dark' ? 'light' : 'dark');
    remember('theme', this.name);
  }

  #apply(name: Name): void {
    this.name = document.documentElement.dataset.theme = name;
  }
}

export const theme = new Theme();

export function themeColour(name: 'text' | 'quiet' | 'line' | 'panel'): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

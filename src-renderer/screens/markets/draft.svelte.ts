// The files and choices of a market that is being imported. They stay while the user looks at other screens.
import type { Hints, Role } from '../../../src-main/records/hints.ts';
import { stage } from '../../state/client.ts';

export interface DraftFile {
  readonly file: number;
  readonly name: string;
  role?: Role;
}

class Draft {
  files: DraftFile[] = $state([]);
  hints: Hints = $state({});
  #pastes = 0;

  /** A file of the same name takes the earlier one's place, as when it was corrected in Excel. */
  async add(files: readonly File[]): Promise<void> {
    const staged = await Promise.all(files.map(async (file) => ({ file: await stage(file), name: file.name })));
    this.files = [...this.files.filter(({ name }) => !staged.some((other) => other.name === name)), ...staged];
  }

  paste(text: string): Promise<void> {
    return this.add([new File([text], `Pasted range ${String.fromCharCode(65 + (this.#pastes++ % 26))}`)]);
  }

  clear(): void {
    [this.files, this.hints, this.#pastes] = [[], {}, 0];
  }
}

export const draft = new Draft();

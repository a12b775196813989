import { globSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const TESTS = 'test/**/*.test.ts';
/** A file that replaces a module or a global needs a process of its own. The rest share loaded and compiled code. */
const MOCKING = globSync(TESTS, { cwd: import.meta.dirname })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) =>
    /\bvi\.(mock|doMock|stub|spyOn|useFake)/.test(readFileSync(new URL(path, import.meta.url), 'utf8')),
  );

const LIMITS = { testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 30_000 } } };

const LONG = /\/test\/(e2e|manual|engine\/simulation)\/|\/(killed|round-trip)\.test/;

/** So that no worker is left alone at the end. The mocking files lead, as a change of project ends a shared process. */
class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ project, moduleId }: TestSpecification): number =>
      project.name === 'mocking' ? 0 : LONG.test(moduleId) ? 1 : 2;
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: 'test/e2e/find-browser.ts',
    // The screens' tests often wait, so even two cores have room for three.
    maxWorkers: 3,
    sequence: { sequencer: LongFirst },
    projects: [
      { test: { ...LIMITS, name: 'mocking', include: MOCKING } },
      {
        test: {
          ...LIMITS,
          name: 'shared',
          include: [TESTS],
          exclude: MOCKING,
          isolate: false,
          // A project does not inherit the mode.
          env: { STUDY_SIZE: mode === 'long' ? 'full' : 'quick' },
          // Node loads the sources itself. Vite's loader makes each use of an import a call, which slows the engine.
          server: { deps: { external: [/\/src-(engine|main)\//] } },
        },
      },
    ],
  },
}));

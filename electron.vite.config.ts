import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

const license = { fileName: 'third-party-licences.md' };

export default defineConfig({
  main: {
    // Its build for Node declares a `require`, which clashes with the bundler's own. Only its threads need that.
    resolve: { alias: [{ find: /^fflate$/, replacement: 'fflate/browser' }] },
    build: {
      // The launcher runs on the oldest Node that the package supports.
      target: 'node20',
      // What package.json lists under devDependencies is bundled, which halves the command's start-up.
      license,
      rollupOptions: {
        input: {
          swapfit: 'src-main/cli/launcher.ts',
          engine: 'src-engine/index.ts',
          electron: 'src-main/electron/main.ts',
          'engine-process': 'src-main/jobs/engine-process.ts',
          'task-thread': 'src-main/jobs/task-thread.ts',
        },
        preserveEntrySignatures: 'exports-only',
        // One flat folder, so that every chunk finds the entries and the package's root in the same way.
        output: { format: 'es', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload must be CommonJS.
      rollupOptions: {
        input: { preload: 'src-main/electron/preload.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [svelte({ configFile: false })],
    // The page's policy allows no inline asset.
    build: { assetsInlineLimit: 0, minify: true, license, rollupOptions: { input: 'src-renderer/index.html' } },
  },
});

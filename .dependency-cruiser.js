// Imports point only inward: front ends → api → jobs → pack → store, import, export → records → files → engine.
const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });
const rooms = (...names) => `^src-main/(${names.join('|')})/`;
const FRONT_ENDS = ['cli', 'browser', 'electron'];
const SERVICES = ['store', 'import', 'export'];

export default {
  forbidden: [
    forbid('engine-is-mathematics-only', '^src-engine/', { pathNot: '^src-engine/|pure-rand|ml-matrix' }),
    forbid('optimisers-know-no-finance', '^src-engine/optimize/', {
      pathNot: '^src-engine/(optimize/|kernel/step-kernel)',
    }),
    forbid('files-know-no-other-room', rooms('files'), { path: '^src-main/', pathNot: rooms('files') }),
    forbid('records-know-no-service', rooms('records'), {
      path: rooms(...SERVICES, 'pack', 'jobs', 'api', ...FRONT_ENDS),
    }),
    forbid('services-know-not-each-other', rooms(...SERVICES), {
      path: rooms(...SERVICES, 'pack', 'jobs', 'api', ...FRONT_ENDS),
      pathNot: '^src-main/$1/',
    }),
    forbid('packs-know-no-store-or-job', rooms('pack'), { path: rooms('store', 'jobs', 'api', ...FRONT_ENDS) }),
    forbid('jobs-know-no-api', rooms('jobs'), { path: rooms('api', ...FRONT_ENDS) }),
    forbid('api-knows-no-front-end', rooms('api'), { path: rooms(...FRONT_ENDS) }),
    forbid('front-ends-go-through-the-api', rooms(...FRONT_ENDS), { path: rooms(...SERVICES, 'pack', 'jobs') }),
    forbid('main-knows-no-screen', '^src-main/', { path: '^src-renderer/' }),
    forbid('renderer-takes-only-types', '^src-renderer/', { path: '^src-main/', dependencyTypesNot: ['type-only'] }),
    forbid('no-cycle-of-files', '^src-', { circular: true }),
    { ...forbid('no-cycle-of-folders', '^src-', { circular: true }), scope: 'folder' },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};

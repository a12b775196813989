/** The size of a long study: in full under `npm run test:long`, and smaller under `npm test`. */
export const sized = (full, quick) => (process.env.STUDY_SIZE === 'full' ? full : quick);

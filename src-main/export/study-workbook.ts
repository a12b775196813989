import { mismatchesOf } from '../../src-engine/exhibits/basis.ts';
import { factTable } from '../../src-engine/exhibits/exhibit.ts';
import { marketFacts, sourcesTable } from '../../src-engine/exhibits/market.ts';
import { objectivesTable, studySettingsFacts, studyTables } from '../../src-engine/exhibits/study.ts';
import type { Analyses } from '../records/analyses.ts';
import type { NamedMarket } from '../records/market.ts';
import { warningTables } from './run-facts.ts';
import type { SheetOfTables } from './workbook.ts';

export function studySheets({ name, market }: NamedMarket, study: Analyses['study']): SheetOfTables[] {
  return [
    { name: 'Study', heading: 'Swapfit study of calibration methods', tables: studyTables(study) },
    { name: 'Objectives', heading: 'Objective at the end of each start', tables: [objectivesTable(study)] },
    {
      name: 'Inputs',
      heading: 'Inputs',
      tables: [
        marketFacts(name, market),
        ...warningTables(mismatchesOf(market)),
        studySettingsFacts(study.settings),
        factTable('Program', [['Swapfit version', study.version]]),
      ],
    },
    { name: 'Sources', heading: 'Sources', tables: [sourcesTable(market)] },
  ];
}

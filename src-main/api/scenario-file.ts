// Testing the scenarios of another generator.
export {
  checkScenarioChoices,
  overrule,
  readScenarioMapping,
  scenarioMappingText,
} from '../import/scenarios/mapping.ts';
export { testScenarioFile } from '../import/scenarios/test-scenario-file.ts';

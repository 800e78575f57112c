/**
 * Problems as people write them: YAML, Prolog files and tables.
 *
 * @module
 */
export type {
  ClosedWorldSource,
  ExampleSource,
  FileSource,
  GenerateSource,
  Many,
  PluginCall,
  ProblemDocument,
} from "./document.ts";
export { type DocumentContext, problemFromDocument } from "./from_document.ts";
export { problemSchema } from "./json_schema.ts";
export { type Flag, LEARN_FLAGS, type Settings } from "./learn_flags.ts";
export type { MetaruleRequest, ProblemFile } from "./problem_file.ts";
export { problemYaml } from "./problem_yaml.ts";
export { readTestExamples } from "./test_examples.ts";
export { readExamplesFile, readProgramFile } from "./prolog_files.ts";
export { problemFromYaml, readProblem } from "./read_problem.ts";
export { readText, type TextOptions } from "./read_text.ts";
export { writeFileAtomic } from "./write_file.ts";
export { type KeyPath, type Locate, parseYaml, type YamlDocument } from "./yaml/parse_yaml.ts";

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import ts from "typescript";
import { ROOT } from "../support/cli.ts";

/** The names of version 0.1.0, which programs may use. */
const RELEASED = `
  Answer Asker Attempt CHECKS CONS Callable Candidate CandidateLiteral Catalogue Clause
  ClosedWorldSource ColouredGraphOptions Compound Computed ConstraintContext ConstraintSpec
  Constraints CrossValidation CurveContext CurveOutcome CurveRun CurveSettings DEFAULT_OPTIONS
  Database Dataset DocumentContext Estimate ExampleSource Explanation ExtractOptions Extracted
  Extraction FactTable Failure FileSource Flag Float FoundMetarule FoundMetarules GenerateLimits
  GenerateSource GridWorldOptions InputError Instance KeyPath KnowledgeGraphOptions LEARNERS
  LEARN_FLAGS Labelled LearnContext LearnOptions LearnReport LearnResult LearnedRule LeftOut
  LiftOptions Limit Line LineSettings LoadedPlugin LoadedProblem Locate Many Matched Measurement
  MetaLiteral Metarule MetaruleReduction MetaruleRequest Metasubstitution Mode Monitor NIL NOISES
  NOT_GROUND Noise Operator OperatorType Operators Origin Outcome Panel ParseOptions Place Plan
  Plugin PluginCall PluginFile PluginPredicate PluginProblem Point Predicate Problem
  ProblemDocument ProblemFile ProblemReport Procedure Proof ProvedAnswer QueryOptions QueryReport
  REDUCTIONS Random ReadOptions ReduceOptions Removed RowIndex RowIndexParts Score ScoreReport
  Settings Shard Solver SourceClause Split Str Streams Summary Term TermTable TextOptions Thread
  Threads Trial TrialResult UnfoldLimits Unliftable VERSION Var WriteOptions YamlDocument
  applyMetasubstitution argsOf callable cardGame clauseTerm colouredGraph compareTerms
  compileConstraints conjunction copyTerm crossValidate curvePoints datasetYaml dcgBody deref
  describeError diagnose exampleNames examplePath explain explanationText extractMetarules
  failureLines findMetarules formatPlace generateMetarules gridWorld hasFunctor holdOut isCallable
  isGround knowledgeGraph learn learnReport liftClause list listItems loadProblem makeMetarule
  mergeShards metaruleKey mislabel mostGeneral nameOf operands parseMetarule parseYaml plotSvg
  pointsCsv predicateKey predicateOf predicatesOf printMetarule problemFromDocument
  problemFromYaml problemReport problemSchema problemYaml processStreams programDatabase
  programText proofLines query readClauses readExamplesFile readProblem readProgramFile readTerm
  readTerms readTestExamples readText reduceMetarules resolveProblem resultProgram run runCurve
  runText score scoreReport summarise threads toClause translateDcg undo unfoldMetarules unify
  variablesOf variantKey writeClause writeDataset writeFileAtomic writePredicate writeTerm
`.trim().split(/\s+/);

const MODULE = join(ROOT, "mod.ts");

Deno.test("every released name is still exported", () => {
  const options = { module: ts.ModuleKind.Preserve, noLib: true, types: [] };
  const program = ts.createProgram([MODULE], options);
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(MODULE));
  const exported = new Set(checker.getExportsOfModule(module).map(({ name }) => name));
  assertEquals(RELEASED.filter((name) => !exported.has(name)), []);
});

Deno.test("mod.ts and its manual page list the same main names", () => {
  const text = Deno.readTextFileSync(MODULE);
  const names = (parts) => [...new Set(parts.join().match(/\w+/g))].sort();
  const exported = names(text.match(/(?<=^export (?:type )?)\{[^}]*/gm));
  const page = Deno.readTextFileSync(join(ROOT, "docs", "library.md"));
  for (const listing of [text, page.split("## The main names")[1].split("\n## ")[0]]) {
    assertEquals(names(listing.match(/^(?: \* )?\|.*/gm).join().match(/`\w+`/g)), exported);
  }
});

/**
 * Metarules: second-order clauses, and what can be done with them.
 *
 * @module
 */
export { applyMetasubstitution } from "./apply.ts";
export { metaruleKey } from "./canonical.ts";
export { compileConstraints, type ConstraintContext } from "./compile_constraints.ts";
export type {
  ArgumentPattern,
  Constraints,
  ConstraintSpec,
  Declaration,
  LanguageLimits,
  Mode,
} from "./constraints.ts";
export { liftClause, type LiftOptions } from "./lift.ts";
export type { Instance, MetaLiteral, Metarule, Metasubstitution } from "./metarule.ts";
export { parseMetarule, type ParseOptions } from "./parse.ts";
export { printMetarule } from "./print.ts";
export { makeMetarule } from "./terms.ts";
export {
  type Extracted,
  type Extraction,
  extractMetarules,
  type ExtractOptions,
  type ReadProgramOptions,
  type SourceClause,
  type Unliftable,
} from "./extract.ts";
export { extractShapes } from "./extract_shapes.ts";
export { parseShape, type Shape, type WrittenShape } from "./shape.ts";
export { type GenerateLimits, generateMetarules } from "./generate.ts";
export {
  type MetaruleReduction,
  reduceMetarules,
  type ReduceOptions,
  type Removed,
} from "./reduce.ts";
export { type UnfoldLimits, unfoldMetarules } from "./unfold.ts";

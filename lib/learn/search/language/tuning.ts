/** The chosen numbers of the clause search. A step is about one lookup of a fact. */

// ---- The score

/** For giving an output argument several values at all, as most are meant to be computed. */
export const RELATION_BITS = 20;
/** For an argument of a target that none of its clauses looks at, though somebody saw fit to give it. */
export const IDLE_ARGUMENT_BITS = 10;

// ---- How long to search

/** The steps of a search with no time limit: about ten seconds on one thread. */
export const EFFORT = 240_000_000;
/** The share of a time limit that the search takes. The rest is for checking its result. */
export const SHARE_OF_TIME = 0.6;
/** A program that saves this many times its length is right, and a rival could only be neater. */
export const EVIDENT = 4;
/** The steps of its own that the strategy which found the best program gets before the search ends. */
export const LAST_CHANCE = 300_000;
/** The steps in one turn of one strategy. */
export const TURN = 50_000;
/** What building a term is charged. */
export const TERM_STEPS = 25;
/** What a call to the solver is charged, and each of the solver's own steps. */
export const [CALL_STEPS, SOLVER_STEP] = [60, 4];

// ---- Who gets the steps

/** The weight of the search for clauses one at a time. */
export const COVERING_WEIGHT = 4;
/** Its share of that where the background computes a target's output, as few such programs are one clause. */
export const COMPUTING_SHARE = 0.4;
/** The weights of the searches by skeletons, by the libraries' shapes, and by the meta-interpreter. */
export const SKELETON_WEIGHT = 10, SHAPE_WEIGHT = 8, META_WEIGHT = 0.5;
/** The steps, for each unit of weight, that a shape waits for each clause or call beyond one recursion. */
export const FAMILY_DELAY = 100_000;
/** The weight of a shape with two calls in a clause is multiplied by this where the examples hold trees. */
export const TREE_SHARE = 6;
/** All their weights are multiplied by this where the background is all facts and the examples are names. */
export const RELATIONAL_SHARE = 0.15;
/** The steps, for each unit of weight, before invention starts. Easy problems are over by then. */
export const WIDENING_DELAY = 250_000;
/** The weight of a search with invented folds where examples hold one structure inside another. */
export const NESTED_SHARE = 2;
/** The weight of a search with invented predicates, beside the same search without. */
export const WIDER_SHARE = 0.4;

// ---- Calling the background

/** A call with more answers than this is taken to have endlessly many. */
export const MOST_ANSWERS = 10_000;
/** The lookups in one table of facts that are remembered. This bounds memory. */
export const MOST_REMEMBERED_LOOKUPS = 30_000;
/** Past this many remembered calls, a call seldom finds its answer in the processor's cache. */
export const CACHED_CALLS = 2000;
/** A way of calling a predicate is given up once so many calls have not ended. */
export const MOST_FAULTS = 3;
/** The solver's steps for a call in a mode that nobody declared, which may well be endless. */
export const GUESSED_CALL_STEPS = 5_000;
/** Up to this many arguments, every choice of inputs is tried for a predicate with no modes. */
export const MOST_GUESSED_ARGUMENTS = 4;
/** The solver's steps for a proposed program on one atom. */
export const TRIAL_STEPS = 300_000;
/** The search's steps for a proposed program on all the atoms, and for each example more. */
export const PROPOSAL_STEPS = { most: 20_000_000, perExample: 1000 } as const;
/** The steps for one clause on one atom. */
export const PROOF_STEPS = 1_000_000;

// ---- Sampling

/** How many parts of a term are looked at to tell its size. */
export const MOST_SUBTERMS = 20_000;
/** Up to this many rows or examples, a value that occurs once may still be worth a constant. */
export const FEW_ROWS = 16;
/** With fewer negatives than this, sampled atoms help to steer the search. */
export const ENOUGH_NEGATIVES = 8;
/** The sampled atoms for each target. They tell shares apart to about a twentieth. */
export const SAMPLED_ATOMS = 128;
/** However few the examples, an atom or number inside a term is one of 2 to this power at least. */
export const LEAST_LEAF_BITS = 4;
/** However many the examples, a threshold need not be more exact than one part in 2 to this power. */
export const MOST_THRESHOLD_BITS = 7;

// ---- The beam

/** The examples of each label that a beam works on, as its steps allow. Results are measured on all. */
export const WORKING_SET = { least: 24, noisy: 100, most: 300 } as const;
/** A first, quick beam, so that a rule of one or two literals need not wait for longer ones. */
export const GLANCE = { width: 12, depth: 2, steps: 100_000, drafts: 12 } as const;
/** The first round's deep beam. */
export const FIRST_BEAM = { width: 2, steps: 500_000 } as const;
/** The factors from round to round. Steps grow faster, so that later rounds see more examples. */
export const WIDENING = { width: 2.5, steps: 3.5 } as const;
/** The shallow beam: how many times wider it is, and its first depth. */
export const SHALLOW = { width: 12, depth: 3 } as const;
/** Clauses this many bits worse than a beam's best are still wanted, as they may combine better. */
export const BEAM_MARGIN = 8;
/** A beam ends after so many levels with no progress, or at this depth. Longer rules come in parts. */
export const [BEAM_PATIENCE, DEEPEST_BEAM] = [4, 10];
/** A part of a long rule must exclude this share of the negatives that the earlier parts left. */
export const LEAST_EXCLUDED = 0.1;
/** The most literals in a body, unless `max_body` says otherwise. */
export const LONGEST_BODY = 40;
/** The most literals in a row that only introduce variables. */
export const MOST_LOOKAHEAD = 4;
/** A draft is dropped when its solutions outnumber this, as all its refinements would be slow. */
export const mostSolutions = (examples: number, width: number): number =>
  1000 + examples * Math.min(128, 12 + 2 * width);
/** A literal is passed over when it has more answers than this for each solution. */
export const MOST_FAN_OUT = 256;
/** The most lists of inputs for one method, and of outputs for one answer. Wide predicates have millions. */
export const [MOST_CALLS, MOST_WRITINGS] = [256, 24];
/** The verdicts of parts of bodies on examples that are remembered. This bounds memory. */
export const MOST_REMEMBERED_VERDICTS = 100_000_000;
/** The steps for measuring a beam's results, as a share of the beam's own. */
export const MEASURING_SHARE = 0.3;
/** A cautious cover takes clauses that err this many times less than the best program does. */
export const CAUTION = 4;
/** How many first clauses the choice of a program starts from. */
export const SELECTION_STARTS = 6;
/** The halvings that find the edge of a threshold's gap. */
export const BISECTIONS = 12;

// ---- Programs that compute

/** The smallest examples of each label that skeletons are tried on. Counterexamples may double them. */
export const TRIED_EXAMPLES = 12;
/** The positives in one draw from noisy examples. With a fifth wrong, every third draw is clean. */
export const DRAWN_EXAMPLES = 5;
/** The rows of values on which two expressions must agree to count as one. Each takes a bit of a float. */
export const SCOPE_SAMPLES = 36;
/** The most expressions over one set of variables, and values of one expression. These bound memory. */
export const [MOST_EXPRESSIONS, MOST_VALUES] = [30_000, 2000];
/** How far a descent is followed to see whether it ends. */
export const LONGEST_WALK = 128;
/** The most recursive calls below an example, which the stack must hold, and the steps for each. */
export const [MOST_CALLS_BELOW, STEPS_PER_CALL] = [2500, 500];
/** The most outputs kept over all the calls below an example, as unguarded cases multiply them. */
export const MOST_OUTPUTS = 600;
/** The proof steps kept for each kind of example. */
export const MOST_PROOF_STEPS = 1500;
/** The most calls that give the output of a base case. */
export const LARGEST_BASE = 3;
/** The most calls in one guard, and guards in one program. */
export const [LARGEST_GUARD, MOST_GUARDS] = [5, 6];
/** The guards, and the sets of them, that the first round tries. Each later round multiplies both. */
export const [FIRST_GUARDS, FIRST_NODES] = [32, 16];
/** How much larger a skeleton counts as in each round. */
export const ROUND_SIZES = [0, 0, 3, 5, 7] as const;
/** The rows whose guards are remembered. This bounds memory. */
export const MOST_REMEMBERED_ROWS = 200_000;

// ---- Invention

/** The most functors to take apart, and constants to offer. */
export const MOST_FUNCTORS = 6;
/** More predicates than this with the same arguments are no family to be united. */
export const MOST_UNITED = 6;
/** How many calls an invented fold counts as, for the clauses that it brings. */
export const INVENTED_SIZE = 2;
/** The most invented folds for computing with, and for clauses one at a time. */
export const [MOST_FOLDS, FOLDS_IN_CLAUSES] = [100, 6];
/** The most goals in a repeated part that gets a name. */
export const LONGEST_FRAGMENT = 6;
/** The trials of a clause on an example that lifting may take. Past them, symbols stay fixed. */
export const LIFTING_TRIALS = 20_000;

// ---- Noisy labels

/** The weights to choose from. The least is 2, as the code for clauses takes twice what they are worth. */
export const LABEL_WEIGHTS = [2, 3, 6] as const;
/** The folds that choose one, the steps for each, and the fewest of each label and most examples to use. */
export const CALIBRATION = { folds: 3, steps: 2_500_000, least: 24, most: 1200 } as const;

// ---- Rivals and doubts

/** Scores that differ by less than this are equal but for rounding. */
export const TIE = 1e-6;
/** How many of the next best programs each search proposes. */
export const RIVALS = 4;
/** Programs this much longer than the best are still looked for, as sizes are known only roughly. */
export const RIVAL_BITS = 4;
/** Up to this length, a program that is one plain rule or recursion is trusted on any number of examples. */
export const PLAIN_PROGRAM_BITS = 60;
/**
 * How long a trusted program may be, for each bit that it saves. The code for clauses is wasteful:
 * fitting shuffled labels takes over two bits for each, and recursion can hardly fit them at all.
 */
export const SLACK = { noisy: 0.9, exact: 1.5, recursive: 2.5 } as const;

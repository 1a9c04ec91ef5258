/** An axiom in functional syntax, with full IRIs and no annotations. */
export type Axiom = string;

/** An ontology, a mapping, an XML catalog or a ZIP archive. Its syntax is told from its content. */
export type OntologyFile = {
  /** A path or a URL. Messages quote it, and catalogs and relative IRIs are resolved against it. */
  name: string;
  /** Its axioms are known to be right. */
  trusted?: boolean;
} & ({ text: string } | { bytes: Uint8Array | ArrayBuffer });

export interface Cancellable {
  /** Stops the call, which then rejects with the signal's reason and changes nothing. */
  signal?: AbortSignal;
}

export interface Settings extends Cancellable {
  /** What the ontology must be. The default is "coherent". */
  requirement?: "consistent" | "coherent" | "coherent_properties";
  /** Which equivalences between named classes are no fault. The default is "all". */
  equivalent_classes_allowed?: "all" | "asserted_only" | "none";
  /** A mapping must not add a subsumption between two classes of one ontology. */
  conservative?: boolean;
  /** Imported axioms may be wrong too, though they are less likely to be. */
  suspect_imports?: boolean;
  /** Applies the OBO macros that the files define. */
  expand_macros?: boolean;
  /** A partial verdict without a fault has the state "undecided", and no result. */
  strict?: boolean;
  /** The share of wrong answers to allow for: 0 by default, and below 0.5. */
  error_rate?: number;
  /** The language tag of labels. The default is "en". */
  language?: string;
  /** An earlier version. Axioms that it lacks are the first suspects. */
  baseline?: OntologyFile[];
  /** Test cases: the axioms of each file must all follow. */
  entails?: OntologyFile[];
  /** Test cases: the axioms of each file must not all follow. */
  not_entails?: OntologyFile[];
}

/** Lines are counted from 1. */
export interface Place {
  file: string;
  line: number;
  end_line: number;
}

/** From each stated axiom that is named to where the files state it. */
export type Places = Record<Axiom, Place[]>;

/** The fields of `owlsleuth check --json`. An optional one comes with the setting or file that it concerns. */
export interface Verdict {
  logical_axioms: number;
  consistent: boolean;
  /** IRIs of classes. Empty if the ontology is inconsistent. */
  unsatisfiable: string[];
  unsatisfiable_properties?: string[];
  forbidden_equivalences?: [string, string][];
  new_subsumptions?: [string, string][];
  failed_denials?: { axiom: Axiom; place: Place }[];
  new_faults?: Axiom[];
  warnings: string[];
  /** Something was left out, as the warnings say. The faults are real, but there may be others. */
  partial: boolean;
  ms: number;
}

/** Are all of these statements true in the domain? */
export interface Question {
  statements: Axiom[];
  /** The same statements, for people. */
  english: string[];
  places: Places;
}

export interface Result {
  /** The axioms that are wrong. Empty if there was no fault. */
  faulty: Axiom[];
  /** What the repair adds, such as confirmed statements that would no longer follow. */
  added: Axiom[];
  /** No other diagnosis is left. */
  certain: boolean;
  /** Something was left out, which may need more changes. */
  partial: boolean;
  places: Places;
}

/** What cannot all be right, where no diagnosis exists. */
export interface Clash {
  trusted: Axiom[];
  /** Of answers, test cases and `Not` rows. */
  statements: Axiom[];
  /** The setting `suspect_imports` would put one of the trusted axioms in doubt. */
  in_imports: boolean;
  places: Places;
}

export interface ExplainOptions extends Cancellable {
  /** An `Axiom`, or Manchester syntax with labels. Without one, the inconsistency or each root fault is explained. */
  axiom?: string;
  /** The most justifications to find for each entailment. The default is 1. */
  max?: number;
  /** Finds every justification. There can be very many. */
  all?: boolean;
  /** Cuts each axiom down to the part that matters. */
  laconic?: boolean;
  /** Turns each justification into short steps. */
  proof?: boolean;
}

export interface ProofStep {
  /** Axioms of the justification, or earlier conclusions. */
  premises: Axiom[];
  conclusion: Axiom;
  /** It is a case split. */
  cases?: true;
  /** It is another step with more than three premises. */
  long?: true;
}

export interface Justification {
  /** Under `laconic` they are parts of axioms. */
  axioms: Axiom[];
  /** From each part that is not a whole axiom to the stated one. */
  part_of?: Record<Axiom, Axiom>;
  /** Under `proof`. The last conclusion is the entailment. */
  proof?: ProofStep[];
}

export interface Explanation {
  entailment: Axiom;
  /** Empty if it does not follow. */
  justifications: Justification[];
  /** It is proved that there are no others. */
  complete: boolean;
  /** For each stated axiom, how many of these justifications hold it. */
  counts: Record<Axiom, number>;
  /** With a baseline: whether it needs an axiom that the baseline lacks. */
  new?: boolean;
}

/** Why a statement does not follow. */
export interface WhyNot {
  statement: Axiom;
  /** What it takes. Each is a part of the last one before it that is less deep. */
  conditions: { axiom: Axiom; met: boolean; depth: number }[];
  /** Assertions that the ontology allows, and that contradict the statement. Empty if none were found. */
  counterexample: Axiom[];
  /** The axioms of each make it follow, and cause no fault. The most natural come first. */
  additions: Axiom[][];
  /** No part of the search was given up as too hard. */
  finished: boolean;
}

/** The fields of `owlsleuth explain --json`. */
export interface Explanations {
  explanations: Explanation[];
  /** Only if the axiom does not follow. */
  why_not?: WhyNot[];
  places: Places;
  warnings: string[];
  partial: boolean;
  ms: number;
}

export interface RepairedFile {
  name: string;
  text: string;
  /** What to write to the file, in its own encoding and compression. */
  bytes: Uint8Array;
  /** A unified diff of the text. */
  diff: string;
  /** What a person should know before the file is written. */
  warnings: string[];
}

/** An ontology being debugged, in a worker of its own. A call that rejects changes nothing. */
export interface Run {
  /** Of the files as they were opened. Test cases and answers have no part in it. */
  readonly verdict: Verdict;
  /** Which of the next three fields is set. None is under "undecided". */
  readonly state: "question" | "result" | "clash" | "undecided";
  readonly question: Question | null;
  readonly result: Result | null;
  readonly clash: Clash | null;
  /** "no" says that at least one statement of the question is false. */
  answer(answer: "yes" | "no" | "not_sure", options?: Cancellable): Promise<void>;
  /** Takes the most probable diagnosis as the result, without further questions. */
  accept(options?: Cancellable): Promise<void>;
  /** Takes back `accept`, or else the last answer. */
  undo(options?: Cancellable): Promise<void>;
  /** Of the files as they were opened. */
  explain(options?: ExplainOptions): Promise<Explanations>;
  /** The files that the result changes. Nothing is written. */
  repaired(options?: Cancellable): Promise<RepairedFile[]>;
  /** A session file, which `resume`, the page and `owlsleuth debug` open. */
  save(options?: Cancellable): Promise<string>;
  /** Ends the worker and frees its memory. Calls that are under way reject. */
  close(): Promise<void>;
}

/** Merges the files, checks them, and finds the first question. Imports are sought among the files alone. */
export function open(files: OntologyFile[], settings?: Settings): Promise<Run>;

/** Goes on with the text of a session file. */
export function resume(session: string, options?: Cancellable): Promise<Run>;

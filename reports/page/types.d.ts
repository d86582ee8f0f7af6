// The data that src/page/data.rs writes, and the objects that report.js makes of it.
// In the data, a number stands for the item at that place in its pool or list.

type Level = "manual" | "relied-on" | "exact";
type Verdict = "pass" | "fail" | "skip" | "crash" | "timeout" | "error";
type Aspect = "run" | "outcome" | "results" | "error" | "notes" | "loaded" | "globals";

/** Lines in pieces, of which every second one is marked as differing. */
type Marked = string[][];

type Child = Node | string | number | false | null | undefined | Child[];

interface View {
  title: string;
  content: Child;
}

interface Data {
  dialects: [name: string, title: string][];
  targets: PackedTarget[];
  cases: Case[];
  clauses: Clause[];
  changes: Changes | null;
  versions: VersionChange[];
  pools: {
    lines: string[][];
    texts: number[][];
    causes: [id: string, title: string, clause: string | null][];
    differences: [
      step: number,
      aspect: Aspect,
      level: Level,
      cause: number,
      expected: number,
      observed: number,
      follows: boolean,
      behavesAs: string[],
    ][];
    outcomes: {
      verdict: Verdict;
      accepted?: string;
      reason?: number;
      differences?: number[];
      tolerated?: [step: number, rule: string, expected: number, observed: number][];
      tried?: number;
    }[];
  };
}

interface Case {
  id: string;
  /** The id, quoted for a shell. */
  word: string;
  topic: string;
  title: string;
  clauses: string[];
  dialects: string[];
  env: [name: string, value: string][] | null;
  ignoreEnv: boolean;
  files: [path: string, content: string, isText: boolean][];
  steps: string[];
  /** For each step, the id of its clause. */
  gradedBy: (string | null)[];
  erratum: { source: string; place?: string; claim: string; truth: string } | null;
  answers: { dialects: string[]; steps: number[] }[];
}

interface Clause {
  id: string;
  text: string;
  section: string;
  dialects: string[];
  level: Level;
  levelOn: [dialect: string, level: Level][];
  notShown: string | null;
}

interface Changes {
  since: string;
  suiteChanged: boolean;
  addedTargets: string[];
  removedTargets: string[];
  targets: {
    name: string;
    remarks: string[];
    groups: { change: string; finding: string | null; cases: [id: string, transition: string][] }[];
  }[];
}

interface TargetFacts {
  name: string;
  version: string;
  dialect: string;
  options: string;
  /** The options for a reader's own build. */
  ownOptions: string;
  language: string;
  home: string | null;
  verdict: string;
  figures: {
    bars: { level: Level; figure: string; met: number; missed: number }[];
    tested: { figure: string; judged: number; total: number };
    parts: { name: string; figure: string; met: number; total: number }[];
  };
  served: [place: number, cases: number][];
  incomplete: string | null;
  lacks: string[];
  stale: string[];
}

interface FindingOf<CauseType, CaseType> {
  cause: CauseType;
  level: Level;
  example: CaseType;
  cases: CaseType[];
  waiting: CaseType[];
  unexplained: boolean;
  behavesAs: string[];
  accepted: boolean;
  fix: string | null;
  repro: Repro | null;
}

interface Repro {
  files: [path: string, content: string][];
  env: [name: string, value: string][];
  setUp: string;
  script: string;
}

interface PackedTarget extends TargetFacts {
  findings: FindingOf<number, number>[];
  results: [item: number, outcome: number][];
}

type Finding = FindingOf<Cause, Case>;

interface Target extends TargetFacts {
  findings: Finding[];
  results: Map<Case, Outcome>;
}

interface Cause {
  id: string;
  title: string;
  clause: string | null;
}

interface Difference {
  step: number;
  aspect: Aspect;
  level: Level;
  cause: Cause;
  expected: Marked;
  observed: Marked;
  follows: boolean;
  behavesAs: string[];
}

interface Outcome {
  verdict: Verdict;
  /** The verdict, or for `fail` the level of the worst difference. */
  grade: Exclude<Verdict, "fail"> | Level;
  /** Why it is accepted, which may be empty; undefined if it is not. */
  accepted: string | undefined;
  reason: string;
  differences: Difference[];
  tolerated: { step: number; rule: string; expected: Marked; observed: Marked }[];
  tried: string;
}

interface Filter {
  targets: Target[];
  verdict: string;
  level: string;
  /** Lower-case words and phrases, all of which must occur. */
  terms: string[];
  /** Whether they come from a pasted error, and so must be in a message. */
  isError: boolean;
  /** The words that no case of the report has, which must be the reader's own. */
  ignored: string[];
}

/** Something that the `dialects` do and the others do not. */
interface VersionChange {
  id: string;
  clause: string;
  dialects: string[];
  /** Those on which it depends on how Lua was built. */
  by_build: string[];
  with: [sentence: string, shown: string];
  without: [sentence: string, shown: string];
  files: [path: string, content: string][];
  env: Record<string, string> | null;
  ignore_env: boolean;
  lua: string;
}

/** Where a reader is in a view. */
interface Place {
  scroll: number;
  frame: [left: number, top: number] | null;
  /** For each disclosure that is not inside a closed one, whether it is open. */
  open: boolean[];
  /** The place of the focused element among those that can be, or -1. */
  focus: number;
}

// What Hence puts into a page, in ui/render/web/*.c, and what the page keeps in the browser.
// Cells are numbered row by row from 0. A layer, a look or a shape goes by its place in its list.

interface Album {
  /** The declarations of the class "s" + number. */
  styles: string[];
  /** The element with the ID "d" + number, without that ID. */
  definitions: string[];
  shapes: string[];
  /**
   * The layer that it rests on or -1, and then its shapes. A negative number -n is followed by a
   * place in that other layer, and stands for the n shapes from there.
   */
  layers: number[][];
}

/** How a cell that may have these values is drawn, and spoken. */
interface Look {
  values: number[];
  name: string;
  layer: number;
}

interface Board {
  rows: number;
  columns: number;
  width: number;
  height: number;
  /** The corner of the first cell. */
  left: number;
  top: number;
  cellWidth: number;
  cellHeight: number;
  rowTexts: string[];
  columnTexts: string[];
  cellNames: string[];
  cellTexts: string[];
  looks: Look[];
  /** The look of each value: for each row, or just once if all rows are alike. */
  valueLooks: number[][];
  /** Values. The last is also that of the other mouse button. */
  pens: number[];
  /** The look of each cell before the first step. */
  start: number[];
}

/** A reason, a conclusion, supposed, in pencil. */
type Role = 0 | 1 | 2 | 3;

/** An overlay. */
interface Picture {
  layer: number;
  /** A cell, its Role and its look, again and again. */
  roles: number[];
  /** The cell to bring into sight. */
  centre?: number;
}

interface Remark {
  text: string;
  picture: Picture;
}

interface Strip {
  label: string;
  layer: number;
  width: number;
  height: number;
}

interface Move extends Remark {
  heading: string;
  strips: Strip[];
}

interface Phase {
  /** The question, and then each hint with only the words that it adds, if any. */
  prompts: Remark[];
  /** None in the last phase, which is marking. The right one has no reply. */
  choices: { text: string; reply?: string }[];
}

interface Stop {
  /** Its place among the results. */
  number: number;
  phases: Phase[];
  /** The cells to mark; and the open cells that the step is about. */
  wanted: number[];
  concerned: number[];
  /** Those to mark with the value that players are used to leaving unmarked. */
  blanks: number[];
  /** For each cell the one value that may be marked, or -1. */
  follows: number[];
  /** Under "cell=value", why that mark is wrong. */
  replies: Record<string, Remark | undefined>;
  /** For 1, 2, … cells left out: the sentence for each `Shortfall` of stop.h that can occur. */
  missing: string[][];
}

interface Figure {
  layer: number;
  width: number;
  height: number;
  caption?: string;
  /** For screen readers. */
  words?: string;
}

/** A state of the workbench. Its answer is the text of its step. */
interface Exercise {
  pattern: string;
  question: string;
  unfinished: string;
  letters: string[];
  hints: string[];
  /** For each letter of each position in turn: its Fate, and why. */
  fates: number[];
  whys: string[];
  open?: Figure;
  solved?: Figure;
}

interface Step extends Move {
  note?: string;
  moves: Move[];
  /** A cell and its new look, again and again. */
  changes: number[];
  /** The layer of the whole grid after it, if that was painted. */
  gridAfter?: number;
  /** It is shown in place of the grid, and its stop has only a number. */
  exercise?: Exercise;
  stop?: Stop | { number: number };
  /** In a puzzle, if the step settles a cell. */
  hints?: Remark[];
}

interface PartBase {
  title: string;
  chapter?: string;
  introduction?: string;
  byline?: string;
  rules?: string;
  /** How to read the names of cells. */
  names?: string;
  board: Board;
  /** The layer of the whole grid at the start. */
  grid: number;
  steps: Step[];
}

interface LessonPart extends PartBase {
  type: "lesson";
  /** For 0, 1, … stops managed. */
  scores: string[];
}

interface PuzzlePart extends PartBase {
  type: "puzzle";
  /** Its place among the results. */
  number: number;
  /** The value that need not be marked, or -1. */
  blank: number;
  solved: number;
}

type Part = LessonPart | PuzzlePart;

type WordName =
  | "again" | "begin" | "caveat" | "check" | "clear" | "confirmClear" | "confirmForget"
  | "contents" | "copied" | "copy" | "copyByHand" | "done" | "earlier" | "end" | "firstTry" | "forget" | "grid"
  | "handIn" | "handInHow" | "hint" | "howTo" | "introduction" | "keys" | "marking" | "move"
  | "letter" | "letterWhy" | "letters"
  | "name" | "nameFirst" | "next" | "nextLesson" | "nextPuzzle" | "noMistake" | "noStorage"
  | "nothingMarked" | "pen" | "pens" | "previous" | "resume" | "return" | "right" | "save"
  | "several" | "show" | "solved" | "step" | "stray" | "tally" | "turn" | "undo" | "unfinished"
  | "unsure" | "watch" | "wellDone" | "why" | "wrong" | "wrongCell" | "zoom";

type Words = Record<WordName, string> & { roles: string[] };

interface PageData {
  title: string;
  /** Names the page's progress in the browser's storage. */
  key: string;
  codePrefix: string;
  nStops: number;
  words: Words;
  parts: Part[];
  album: Album;
}

/** A value under each marked cell. */
type Marks = Record<number, number | undefined>;

interface PartProgress {
  /** 0 is the introduction, then one for each step, then the end. */
  page: number;
  move: number;
  /** The stops before this page have been answered or shown. */
  passed: number;
  done: boolean;
  /** At the stop that is next, or in a puzzle. */
  phase: number;
  hintsInPhase: number;
  hints: number;
  mistakes: number;
  marks: Marks;
  /** The letters, at a workbench stop. */
  struck?: number[];
}

interface SavedProgress {
  version: 1;
  name: string;
  /** The part that is open, or -1. */
  part: number;
  results: number[];
  parts: PartProgress[];
}

/** What the grid shows. */
interface View {
  /** A painted grid, and the looks that it was painted with. */
  grid: number;
  painted: number[];
  /** The looks that the cells have now, marks aside. */
  known: number[];
  /** The looks that say what may be marked, if they are not those. */
  open?: number[];
  marks?: Marks;
  picture?: Picture;
  wrong?: number;
}

interface Action {
  label: string;
  run: () => void;
  enabled?: boolean;
}

/** What shows the parts and the other screens. */
interface Guide {
  data: PageData;
  album: AlbumView;
  progress: Progress;
  openPart(index: number): void;
  openContents(): void;
  openHandIn(): void;
}

declare class DecompressionStream extends TransformStream<Uint8Array, Uint8Array> {
  constructor(format: "gzip");
}

// Playing a whole puzzle. Its solution, its hints and its reasons are all read off the one solve
// that Hence put into the page.
"use strict";
/* exported PuzzlePlayer */

const ROLE_REASON = 0;

class PuzzlePlayer {
  /**
   * @param {Stage} stage
   * @param {PuzzlePart} part
   */
  constructor(stage, part) {
    this.stage = stage;
    this.part = part;
    this.words = stage.words;
    this.progress = stage.guide.progress;
    this.state = this.progress.saved.parts[stage.index];
    /** The values that each cell is left with. */
    this.ending = stage.viewBefore(part.steps.length).known.map((look) => part.board.looks[look].values);
    /** @type {Marks[]} */
    this.history = [];
    /** The step that is being hinted at, and how many hints at it have been given. */
    this.hinted = { index: -1, count: 0 };
    this.hasFeedback = false;
  }

  wrongCells() {
    const marks = this.state.marks;
    return Object.keys(marks).map(Number).filter((cell) => !this.ending[cell].includes(marks[cell] || 0));
  }

  /** @param {number} cell */
  isToDo(cell) {
    const { looks, start } = this.part.board;
    return this.ending[cell].length === 1 && looks[start[cell]].values.length > 1 && this.state.marks[cell] === undefined;
  }

  isSolved() {
    const needed = (/** @type {number[]} */ values) => values[0] !== this.part.blank;
    const isBlank = !this.ending.some((values) => values.length === 1 && needed(values));
    return this.wrongCells().length === 0 &&
      !this.ending.some((values, cell) => this.isToDo(cell) && (isBlank || needed(values)));
  }

  /**
   * @param {(Node | null)[]} feedback
   * @param {Partial<View>} extra
   */
  show(feedback = [], extra = {}) {
    const { stage, part, words, state } = this;
    if (this.isSolved()) {
      this.showSolved();
      return;
    }
    this.hasFeedback = feedback.length > 0;
    stage.pens.aimAt({ marks: state.marks, beginning: () => this.remember(), changed: () => this.showMarks() });
    stage.boardView.show(Object.assign(stage.viewBefore(0), { marks: state.marks, open: part.board.start }, extra));
    stage.setPlace("", 0);
    stage.present([
      ...feedback, paragraph(this.ending.some((values) => values.length > 1) ? words.several : "", "note"),
      stage.howToPlay(!this.hasFeedback, true),
      element("div", { class: "ways side-by-side" }, [
        button(words.clear, () => confirm(words.confirmClear) && this.clear()),
        button(words.watch, () => this.watch(0, 0)),
      ]),
      paragraph(part.byline, "aside"),
    ], {
      undo: { label: words.undo, run: () => this.undo() },
      hint: { label: words.hint, run: () => this.hint() },
      check: { label: words.check, run: () => this.check() },
    });
  }

  /** A hint stays up while the student acts on it. */
  showMarks() {
    const { boardView } = this.stage;
    const isHintLive = this.hinted.count > 0 && this.hinted.index === this.firstStepToDo();
    if (this.isSolved() || (this.hasFeedback && !isHintLive)) this.show();
    else boardView.show(boardView.view);
    this.progress.store();
  }

  showSolved() {
    const { stage, part, words } = this;
    const known = stage.viewBefore(part.steps.length).known;
    this.state.done = true;
    this.progress.record(part.number, this.state, false);
    stage.pens.aimAt(null);
    stage.boardView.show({ grid: part.solved, painted: known, known });
    stage.setPlace("", 1);
    stage.present([
      element("h2", {}, [words.solved]), paragraph(words.wellDone, "feedback good"),
      element("div", { class: "ways" }, [
        stage.onward(), button(words.clear, () => this.clear()), button(words.handIn, () => stage.guide.openHandIn()),
      ]),
      paragraph(part.byline, "aside"),
    ], {});
  }

  remember() {
    this.history.push(Object.assign({}, this.state.marks));
  }

  undo() {
    const now = JSON.stringify(this.state.marks);
    let before = this.history.pop();
    while (before && JSON.stringify(before) === now) before = this.history.pop();
    if (before) replaceMarks(this.state.marks, before);
    this.show();
  }

  clear() {
    this.remember();
    replaceMarks(this.state.marks, {});
    this.show();
  }

  /** All that this step rests on is marked by now, but for values that were only ruled out. */
  firstStepToDo() {
    const { looks } = this.part.board;
    return this.part.steps.findIndex(({ changes }) => changes.some(
      (cell, i) => i % 2 === 0 && looks[changes[i + 1]].values.length === 1 && this.isToDo(cell)));
  }

  /**
   * The student's grid under a step's picture. Of what the solve knew by then, only the cells that
   * the picture rings are shown.
   * @param {number} index
   * @param {Picture} picture
   */
  viewOf(index, picture) {
    const then = this.stage.viewBefore(index).known;
    const known = this.part.board.start.slice();
    for (let i = 0; i < picture.roles.length; i += 3) {
      if (picture.roles[i + 1] === ROLE_REASON) known[picture.roles[i]] = then[picture.roles[i]];
    }
    const isAhead = known.some((look, cell) => look !== this.part.board.start[cell] && this.state.marks[cell] === undefined);
    return { view: { known, picture }, note: paragraph(isAhead ? this.words.earlier : "", "aside") };
  }

  hint() {
    if (this.wrongCells().length > 0) {
      this.check();
      return;
    }
    const index = this.firstStepToDo();
    const step = this.part.steps[index];
    const hints = step.hints || [];
    const count = this.hinted.index === index ? this.hinted.count : 0;
    const { view, note } = this.viewOf(index, (hints[count] || step).picture);
    this.hinted = { index, count: count + 1 };
    this.state.hints++;
    this.show(hints[count] ? [paragraph(hints[count].text), note]
      : [element("h2", {}, [step.heading]), ...this.stage.wordsOf(step), note], view);
  }

  /** Of several wrong marks, the one that the solve rules out first has the simplest reason. */
  check() {
    const { words, part, state } = this;
    const wrong = this.wrongCells();
    this.hinted.count = 0;
    for (const [index, step] of part.steps.entries()) {
      const cell = step.changes.find((each, i) => i % 2 === 0 && wrong.includes(each) &&
        !part.board.looks[step.changes[i + 1]].values.includes(state.marks[each] || 0));
      if (cell === undefined) continue;
      const verdict = () => paragraph(fill(words.wrong, part.board.cellNames[cell]), "feedback");
      const explain = () => {
        const { view, note } = this.viewOf(index, step.picture);
        this.show([verdict(), ...this.stage.wordsOf(step), note], Object.assign({ wrong: cell }, view));
      };
      state.mistakes++;
      this.show([verdict(), element("div", { class: "ways" }, [button(words.why, explain)])], { wrong: cell });
      this.stage.boardView.reveal(cell);
      return;
    }
    const isEmpty = Object.keys(state.marks).length === 0;
    this.show([paragraph(isEmpty ? words.nothingMarked : words.noMistake, isEmpty ? "feedback" : "feedback good")]);
  }

  /**
   * @param {number} index
   * @param {number} move
   */
  watch(index, move) {
    const { stage, part, words } = this;
    const hasMove = move < part.steps[index].moves.length;
    this.progress.record(part.number, this.state, true);
    stage.showStep(index, move, {
      previous: {
        label: words.previous,
        run: () => (move > 0 ? this.watch(index, move - 1) : this.watch(index - 1, 0)),
        enabled: index + move > 0,
      },
      show: { label: words.resume, run: () => this.show() },
      next: {
        label: words.next,
        run: () => (hasMove ? this.watch(index, move + 1) : this.watch(index + 1, 0)),
        enabled: hasMove || index + 1 < part.steps.length,
      },
    });
  }
}

// A stop in a lesson. Hence has judged every answer already, so this only looks up what it said.
"use strict";
/* exported StopPlayer */

class StopPlayer {
  /**
   * @param {Stage} stage
   * @param {number} index of the step
   * @param {Stop} stop
   * @param {Action} previous
   * @param {(wasShown: boolean) => void} passed
   */
  constructor(stage, index, stop, previous, passed) {
    this.stage = stage;
    this.words = stage.words;
    this.note = stage.part.steps[index].note;
    this.stop = stop;
    this.previous = previous;
    this.passed = passed;
    this.view = stage.viewBefore(index);
    this.attempt = stage.guide.progress.saved.parts[stage.index];
    this.attempt.phase = Math.min(this.attempt.phase, stop.phases.length - 1);
    /** @type {Set<number>} the choices that were wrong */
    this.tried = new Set();
    this.hasFeedback = false;
  }

  /** @param {string} praise */
  beginPhase(praise = "") {
    this.tried.clear();
    this.show(praise ? { text: praise, tone: "good" } : null);
    const centre = this.prompt().picture.centre;
    if (centre !== undefined) this.stage.boardView.moveCursor(centre, false);
    this.stage.takeFocus();
  }

  prompt() {
    const prompts = this.stop.phases[this.attempt.phase].prompts;
    return prompts[Math.min(this.attempt.hintsInPhase, prompts.length - 1)];
  }

  /** @param {{ text: string, tone?: "good" | "unfinished", picture?: Picture, cell?: number } | null} feedback */
  show(feedback) {
    const { stage, words, attempt } = this;
    const { prompts, choices } = this.stop.phases[attempt.phase];
    const isMarking = choices.length === 0;
    const picture = feedback && feedback.picture || this.prompt().picture;
    this.hasFeedback = feedback !== null;
    stage.pens.aimAt(isMarking ? { marks: attempt.marks, changed: () => this.showMarks() } : null);
    const wrong = feedback ? feedback.cell : undefined;
    stage.boardView.show(Object.assign({ marks: attempt.marks, picture, wrong }, this.view));
    const isFirst = stage.guide.progress.saved.results.every((result) => result === Result.notDone);
    const hints = prompts.slice(1, attempt.hintsInPhase + 1).reverse().map(({ text }) => paragraph(text, "tip"));
    stage.present([
      feedback && paragraph(feedback.text, `feedback ${feedback.tone || ""}`),
      ...hints,
      element("h2", { class: feedback || hints.some(Boolean) ? "spoken" : "" }, [words.turn]),
      paragraph(this.note, "note"), paragraph(prompts[0].text),
      isMarking ? stage.howToPlay(isFirst, false) : element("div", { class: "choices" }, choices.map((choice, index) =>
        button(choice.text, () => this.choose(index), this.tried.has(index) ? "tried" : ""))),
    ], {
      previous: this.previous,
      hint: { label: words.hint, run: () => this.hint(), enabled: attempt.hintsInPhase + 1 < prompts.length },
      show: { label: words.show, run: () => this.passed(true) },
      check: isMarking ? { label: words.check, run: () => this.check() } : undefined,
    });
  }

  /** The words stay as they are if they can, or a screen reader would read them at every mark. */
  showMarks() {
    const { boardView, guide } = this.stage;
    if (this.hasFeedback) this.show(null);
    else boardView.show(boardView.view);
    guide.progress.store();
  }

  hint() {
    this.attempt.hints++;
    this.attempt.hintsInPhase++;
    this.show(null);
  }

  /** @param {number} index */
  choose(index) {
    const reply = this.stop.phases[this.attempt.phase].choices[index].reply;
    if (reply) {
      this.attempt.mistakes++;
      this.tried.add(index);
      this.show({ text: reply });
    } else {
      this.attempt.phase++;
      this.attempt.hintsInPhase = 0;
      this.beginPhase(this.words.right);
    }
  }

  /** As stop_judge() in puzzles/lesson/stop.c. */
  check() {
    const { stop, words } = this;
    const marks = this.attempt.marks;
    const marked = Object.keys(marks).map(Number);
    const faulty = marked.filter((cell) => marks[cell] !== stop.follows[cell]);
    const missing = stop.wanted.filter((cell) => marks[cell] === undefined);
    if (faulty.length > 0) {
      const concerned = faulty.filter((cell) => stop.concerned.includes(cell));
      const cell = concerned.length > 0 ? concerned[0] : faulty[0];
      const plain = fill(concerned.length > 0 ? words.unsure : words.stray, this.stage.part.board.cellNames[cell]);
      this.attempt.mistakes++;
      this.show(Object.assign({ cell, text: plain }, stop.replies[`${cell}=${marks[cell]}`]));
    } else if (missing.length > 0) {
      const hasOthers = marked.some((cell) => !stop.wanted.includes(cell));
      const onlyBlanks = missing.length < stop.wanted.length && missing.every((cell) => stop.blanks.includes(cell));
      this.show({ text: stop.missing[missing.length - 1][onlyBlanks ? 2 : hasOthers ? 1 : 0], tone: "unfinished" });
    } else {
      this.passed(false);
    }
  }
}

// Taking a lesson: its introduction, its steps and stops, and its end.
"use strict";
/* exported LessonPlayer */

class LessonPlayer {
  /**
   * @param {Stage} stage
   * @param {LessonPart} part
   */
  constructor(stage, part) {
    this.stage = stage;
    this.part = part;
    this.words = stage.words;
    this.progress = stage.guide.progress;
    this.state = this.progress.saved.parts[stage.index];
    this.lastPage = part.steps.length + 1;
    /** @type {Action} */
    this.previous = { label: this.words.previous, run: () => this.goBack() };
    /** @type {Action} */
    this.next = { label: this.words.next, run: () => this.goOn() };
  }

  /** The page of the first stop that is still to be answered, or else the last. */
  nextStop() {
    let page = Math.max(this.state.passed, 1);
    while (page < this.lastPage && !this.part.steps[page - 1].stop) page++;
    return Math.min(page, this.lastPage);
  }

  /** @param {string} praise */
  show(praise = "") {
    const state = this.state;
    state.page = Math.min(state.page, this.nextStop());
    const step = this.part.steps[state.page - 1];
    if (!step || !step.exercise) this.stage.cover(null);
    if (state.page === 0) {
      this.showIntroduction();
    } else if (!step) {
      this.showEnd();
    } else if (step.exercise) {
      this.showExercise(step, step.exercise, praise);
    } else if (step.stop && "phases" in step.stop && state.page === this.nextStop()) {
      const stop = step.stop;
      this.stage.setPlace(fill(this.words.step, state.page, this.part.steps.length), state.page / this.lastPage);
      new StopPlayer(this.stage, state.page - 1, stop, this.previous, (wasShown) => this.pass(stop, wasShown)).beginPhase();
    } else {
      state.move = Math.min(state.move, step.moves.length);
      this.stage.showStep(state.page - 1, state.move, { previous: this.previous, next: this.next }, praise);
    }
  }

  /**
   * @param {Step} step
   * @param {Exercise} exercise
   * @param {string} praise
   */
  showExercise(step, exercise, praise) {
    const { stage, state, previous, next } = this;
    const player = new ExercisePlayer(stage, step, exercise);
    const stop = step.stop;
    stage.setPlace(fill(this.words.step, state.page, this.part.steps.length), state.page / this.lastPage);
    if (stop && state.page === this.nextStop()) player.ask(previous, (wasShown) => this.pass(stop, wasShown));
    else player.showSolved({ previous, next }, praise);
  }

  showIntroduction() {
    const { stage, part, words } = this;
    stage.pens.aimAt(null);
    stage.boardView.show(stage.viewBefore(0));
    stage.setPlace(words.introduction, 0);
    const isUntried = this.progress.saved.results.every((result) => result === Result.notDone);
    stage.present([
      paragraph(part.introduction || part.rules),
      paragraph(isUntried && part.steps.some(({ stop }) => stop) ? words.firstTry : ""),
      paragraph(words.begin, "aside"), paragraph(part.byline, "aside"),
    ], { next: this.next });
  }

  showEnd() {
    const { stage, part, words } = this;
    const results = this.progress.saved.results;
    const managed = part.steps.filter(({ stop }) => stop && ![Result.notDone, Result.shown].includes(results[stop.number]));
    const onward = stage.onward();
    const hasStops = stage.guide.data.nStops > 0;
    this.state.done = true;
    stage.pens.aimAt(null);
    stage.boardView.show(stage.viewBefore(part.steps.length));
    stage.setPlace("", 1);
    stage.present([
      element("h2", {}, [words.end]), paragraph(part.scores[managed.length]),
      element("div", { class: "ways" }, [
        onward,
        hasStops ? button(words.handIn, () => stage.guide.openHandIn(), onward ? "" : "main") : null,
        button(words.again, () => this.startAgain()),
      ]),
    ], { previous: this.previous });
  }

  /**
   * @param {{ number: number }} stop
   * @param {boolean} wasShown
   */
  pass(stop, wasShown) {
    this.progress.record(stop.number, this.state, wasShown);
    Object.assign(this.state, freshPart(), { page: this.state.page, passed: this.state.page + 1, done: this.state.done });
    this.show(wasShown ? "" : this.words.right);
    this.stage.takeFocus();
  }

  /** The moves of a supposition come after the step as a whole. */
  goOn() {
    const state = this.state;
    const step = this.part.steps[state.page - 1];
    if (step && state.move < step.moves.length) state.move++;
    else Object.assign(state, { page: state.page + 1, move: 0 });
    this.show();
  }

  goBack() {
    if (this.state.move > 0) this.state.move--;
    else this.state.page--;
    this.show();
  }

  startAgain() {
    Object.assign(this.state, freshPart(), { done: this.state.done });
    this.show();
  }
}

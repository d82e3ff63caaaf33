// A state of the workbench in a lesson: the student strikes out the letters that a pattern removes.
"use strict";
/* exported ExercisePlayer */

/** As Fate in puzzles/pattern/exercise.h. */
const Fate = { out: 0, stays: 1, goes: 2 };

class ExercisePlayer {
  /**
   * @param {Stage} stage
   * @param {Step} step
   * @param {Exercise} exercise
   */
  constructor(stage, step, exercise) {
    this.stage = stage;
    this.words = stage.words;
    this.step = step;
    this.exercise = exercise;
    this.attempt = stage.guide.progress.saved.parts[stage.index];
    /** @type {Map<number, HTMLButtonElement>} by position × letters + letter */
    this.buttons = new Map();
  }

  /**
   * @param {Figure | undefined} figure
   * @param {(index: number) => void} pressed
   */
  cover(figure, pressed) {
    const { pattern, letters, fates } = this.exercise;
    const album = this.stage.guide.album;
    const table = element("div", { class: "letters", role: "group", "aria-label": this.words.letters });
    table.style.gridTemplateRows = `repeat(${letters.length + 1}, auto)`;
    fates.forEach((fate, index) => {
      const letter = letters[index % letters.length];
      const position = Math.floor(index / letters.length) + 1;
      if (index % letters.length === 0) table.append(element("span", { "aria-hidden": "true" }, [String(position)]));
      if (fate === Fate.out) {
        table.append(element("span", { class: "out" }));
        return;
      }
      const each = button(letter, () => pressed(index));
      each.setAttribute("aria-label", fill(this.words.letter, letter, position));
      this.buttons.set(index, each);
      table.append(each);
    });
    const picture = figure ? album.drawing(figure.width, figure.height, album.markup(figure.layer)) : null;
    if (figure && picture) {
      Object.assign(picture.style, { maxWidth: `${1.3 * figure.width}px`, minWidth: `${0.7 * figure.width}px` });
    }
    this.stage.cover(element("div", { class: "exercise" }, [
      element("pre", {}, [pattern]), table,
      picture && element("div", { class: "figure" }, [picture, paragraph(figure && figure.words, "spoken")]),
    ]));
  }

  /**
   * @param {(index: number) => boolean} isStruck
   * @param {number} framed a letter, or -1
   */
  showLetters(isStruck, framed) {
    for (const [index, each] of this.buttons) {
      each.setAttribute("aria-pressed", String(isStruck(index)));
      each.classList.toggle("framed", index === framed);
    }
  }

  /**
   * With its answer. A letter then says why it stays or goes.
   * @param {Actions} actions
   * @param {string} praise
   */
  showSolved(actions, praise) {
    const { exercise, step } = this;
    const tell = (/** @type {number} */ index) => {
      this.showLetters((each) => exercise.fates[each] === Fate.goes, index);
      this.stage.present([
        paragraph(index < 0 ? praise : "", "feedback good"), paragraph(exercise.whys[index], "note"),
        element("h2", {}, [step.heading]), paragraph(step.note, "note"), paragraph(step.text),
        paragraph(exercise.solved && exercise.solved.caption), paragraph(this.words.letterWhy, "aside"),
      ], actions);
    };
    this.cover(exercise.solved, tell);
    tell(-1);
  }

  /**
   * @param {Action} previous
   * @param {(wasShown: boolean) => void} passed
   */
  ask(previous, passed) {
    const { stage, words, exercise, attempt } = this;
    const struck = new Set(Array.isArray(attempt.struck) ? attempt.struck : []);
    let hasFeedback = false;
    const show = (feedback = "", framed = -1) => {
      hasFeedback = feedback !== "";
      this.showLetters((index) => struck.has(index), framed);
      stage.present([
        paragraph(feedback, "feedback"), paragraph(exercise.hints[attempt.hintsInPhase - 1], "tip"),
        element("h2", {}, [words.turn]), paragraph(this.step.note, "note"), paragraph(exercise.question),
      ], {
        previous,
        hint: { label: words.hint, run: hint, enabled: attempt.hintsInPhase < exercise.hints.length },
        show: { label: words.show, run: () => passed(true) },
        check: { label: words.check, run: check },
      });
    };
    const hint = () => {
      attempt.hints++;
      attempt.hintsInPhase++;
      show();
    };
    const check = () => {
      const wrong = exercise.fates.findIndex((fate, index) => fate === Fate.stays && struck.has(index));
      if (wrong >= 0) attempt.mistakes++;
      if (wrong < 0 && this.isComplete(struck)) passed(false);
      else show(wrong >= 0 ? exercise.whys[wrong] : exercise.unfinished, wrong);
    };
    this.cover(exercise.open, (index) => {
      if (!struck.delete(index)) struck.add(index);
      attempt.struck = Array.from(struck);
      // The words stay as they are if they can, or a screen reader would read them at every letter.
      if (hasFeedback) show();
      this.showLetters((each) => struck.has(each), -1);
      stage.guide.progress.store();
    });
    show();
    stage.takeFocus();
  }

  /**
   * As exercise_judge(), once no letter is struck wrongly: all that go are, or all of one position.
   * @param {Set<number>} struck
   */
  isComplete(struck) {
    const { fates, letters } = this.exercise;
    const left = Array.from(this.buttons.keys()).filter((index) => !struck.has(index));
    const positions = new Set(left.map((index) => Math.floor(index / letters.length)));
    return left.every((index) => fates[index] === Fate.stays) || positions.size < fates.length / letters.length;
  }
}

// The screen of one part: its grid with the pens, the words beside it, and the buttons below.
"use strict";
/* exported Stage */

/** On an upright screen, the most of the height that the grid takes from the words. */
const LESSON_SHARE = 0.5;
const PUZZLE_SHARE = 0.64;

/** The buttons at the foot, in order. They stay the same elements, so that the focus stays too. */
const ACTION_NAMES = /** @type {const} */ (["previous", "undo", "hint", "show", "check", "next"]);
/** @typedef {Partial<Record<typeof ACTION_NAMES[number], Action>>} Actions */

class Stage {
  /**
   * @param {Guide} guide
   * @param {number} index
   */
  constructor(guide, index) {
    const { words, parts } = guide.data;
    this.guide = guide;
    this.index = index;
    this.part = parts[index];
    this.words = words;
    /** @type {Actions} */
    this.actions = {};
    this.speech = element("div", { role: "status", class: "spoken" });
    this.boardView = new BoardView(this.part.board, guide);
    this.pens = new Pens(this.boardView, guide, (text) => { this.speech.textContent = text; });
    this.zoom = button(words.zoom, () => this.toggleZoom(), "zoom");
    this.zoom.setAttribute("aria-pressed", "false");
    this.tools = element("div", { class: "tools" }, [this.pens.root, this.zoom]);
    this.pane = element("div", { class: "pane" }, [this.boardView.root, this.tools]);
    this.panel = element("section", { class: "panel", tabindex: "0", "aria-live": "polite", "aria-label": this.part.title });
    this.place = element("span", { class: "place" });
    this.bar = element("div", { class: "bar" });
    this.buttons = ACTION_NAMES.map((name) => button("", () => this.run(name), name));
    this.main = element("main", {}, [this.pane, this.panel]);
    const isLesson = this.part.type === "lesson";
    const exit = parts.length > 1 ? button(words.contents, () => guide.openContents(), "quiet")
      : isLesson && guide.data.nStops > 0 ? button(words.handIn, () => guide.openHandIn(), "quiet") : null;
    this.root = element("div", { class: "screen stage" }, [
      element("header", {}, [
        element("div", { class: "titles" }, [element("h1", { tabindex: "-1" }, [this.part.title]), this.place]), exit, this.bar,
      ]),
      this.main, element("footer", {}, this.buttons), this.speech,
    ]);
  }

  /** @param {typeof ACTION_NAMES[number]} name */
  run(name) {
    const action = this.actions[name];
    if (!action || action.enabled === false) return false;
    action.run();
    return true;
  }

  toggleZoom() {
    this.boardView.zoomed = !this.boardView.zoomed;
    this.zoom.setAttribute("aria-pressed", String(this.boardView.zoomed));
    this.fit();
    const picture = this.boardView.view.picture;
    this.boardView.reveal(picture && picture.centre !== undefined ? picture.centre : this.boardView.cursor);
  }

  fit() {
    const isUpright = getComputedStyle(this.main).flexDirection === "column";
    const share = this.part.type === "lesson" ? LESSON_SHARE : PUZZLE_SHARE;
    const height = this.main.clientHeight;
    // The grid must not change its size when the pens come and go, or it would move under a finger.
    this.boardView.fit(this.pane.clientWidth, isUpright ? share * height : height - 64);
    this.offerZoom();
  }

  /** Cells that are too small for a finger may still be large enough to read. */
  offerZoom() {
    const { canZoom, zoomed, isHardToRead } = this.boardView;
    this.zoom.hidden = !canZoom || !(zoomed || isHardToRead || this.pens.target);
  }

  /** @param {KeyboardEvent} event */
  useKey(event) {
    const target = /** @type {Element} */ (event.target);
    const inGrid = this.boardView.grid.contains(target);
    const key = event.key.toLowerCase();
    if (event.ctrlKey || event.metaKey) return key === "z" && this.run("undo");
    if (event.altKey) return false;
    if (inGrid && (this.boardView.moveByKey(event.key) || this.pens.useKey(key))) return true;
    if (inGrid && key === "enter") return this.run("check");
    if (inGrid && key === "h") return this.run("hint");
    if (key === "arrowright" || key === "pagedown") return this.run("next");
    return (key === "arrowleft" || key === "pageup") && this.run("previous");
  }

  /**
   * @param {string} text
   * @param {number} share how far along the part this is, from 0 to 1
   */
  setPlace(text, share) {
    this.place.textContent = text;
    this.bar.style.width = `${100 * share}%`;
  }

  /**
   * @param {(Node | null)[]} words
   * @param {Actions} actions
   */
  present(words, actions) {
    const focus = document.activeElement;
    this.actions = actions;
    this.panel.textContent = "";
    this.panel.append(element("div", {}, words));
    this.panel.scrollTop = 0;
    ACTION_NAMES.forEach((name, index) => {
      const action = actions[name];
      const each = this.buttons[index];
      each.hidden = !action;
      if (!action) return;
      each.textContent = name === "previous" ? "‹" : action.label;
      each.setAttribute("aria-label", action.label);
      // Not `disabled`, which would drop the focus.
      each.setAttribute("aria-disabled", String(action.enabled === false));
    });
    this.offerZoom();
    this.guide.progress.store();
    if (focus instanceof HTMLElement && (!focus.isConnected || focus.hidden)) this.takeFocus();
  }

  /** @param {HTMLElement | null} content to show in place of the grid; null brings the grid back */
  cover(content) {
    if (!content && this.pane.contains(this.boardView.root)) return;
    if (content) this.pens.aimAt(null);
    this.pane.textContent = "";
    this.pane.append(...(content ? [content] : [this.boardView.root, this.tools]));
    this.pane.classList.toggle("covered", content !== null);
    if (!content && this.root.isConnected) this.fit();
  }

  /** Goes to where the work is. */
  takeFocus() {
    const next = this.buttons[ACTION_NAMES.indexOf("next")];
    if (this.pens.target) this.boardView.moveCursor(this.boardView.cursor, true);
    else (next.hidden ? this.panel : next).focus({ preventScroll: true });
  }

  /** @param {Move} move */
  wordsOf(move) {
    const album = this.guide.album;
    return [paragraph(move.text), ...move.strips.map((strip) => {
      const drawing = album.drawing(strip.width, strip.height, album.markup(strip.layer));
      drawing.style.width = `${1.2 * strip.width}px`;
      return element("figure", { "aria-hidden": "true" }, [element("figcaption", {}, [strip.label]), drawing]);
    })];
  }

  /**
   * @param {boolean} isOpen
   * @param {boolean} withRules
   */
  howToPlay(isOpen, withRules) {
    const details = element("details", {}, [
      element("summary", {}, [this.words.howTo]),
      paragraph(withRules ? this.part.rules : ""), paragraph(this.words.marking), paragraph(this.part.names),
      paragraph(this.words.keys, "keys"),
    ]);
    details.open = isOpen;
    return details;
  }

  /** The button that leads to the next part, if there is one. */
  onward() {
    const { guide, words } = this;
    const next = guide.data.parts[this.index + 1];
    if (!next) return null;
    const label = fill(next.type === "lesson" ? words.nextLesson : words.nextPuzzle, next.title);
    return button(label, () => guide.openPart(this.index + 1), "main");
  }

  /**
   * The grid before a step, or after all of them.
   * @param {number} index
   * @returns {View}
   */
  viewBefore(index) {
    const known = this.part.board.start.slice();
    const view = { grid: this.part.grid, painted: this.part.board.start, known };
    for (const step of this.part.steps.slice(0, index)) {
      for (let i = 0; i < step.changes.length; i += 2) known[step.changes[i]] = step.changes[i + 1];
      if (step.gridAfter !== undefined) Object.assign(view, { grid: step.gridAfter, painted: known.slice() });
    }
    return view;
  }

  /**
   * Shows a step as a whole, or one move of its supposition.
   * @param {number} index
   * @param {number} moveNumber from 1, or 0
   * @param {Actions} actions
   * @param {string} praise
   */
  showStep(index, moveNumber, actions, praise = "") {
    const { steps } = this.part;
    const step = steps[index];
    const move = moveNumber > 0 ? step.moves[moveNumber - 1] : step;
    this.pens.aimAt(null);
    this.boardView.show(Object.assign(this.viewBefore(index), { picture: move.picture }));
    this.setPlace(fill(moveNumber > 0 ? this.words.move : this.words.step,
      index + 1, steps.length, moveNumber, step.moves.length), (index + 1) / (steps.length + 1));
    this.present([
      paragraph(praise, "feedback good"), element("h2", {}, [move.heading]),
      paragraph(moveNumber === 0 ? step.note : "", "note"), ...this.wordsOf(move),
    ], actions);
  }
}

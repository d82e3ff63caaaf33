// Marking the grid by finger, mouse or keys.
"use strict";
/* exported Pens */

/** With more pens than this there is no room for their names. */
const MOST_NAMED_PENS = 3;

class Pens {
  /**
   * @param {BoardView} boardView
   * @param {Guide} guide
   * @param {(text: string) => void} say
   */
  constructor(boardView, guide, say) {
    this.boardView = boardView;
    this.board = boardView.board;
    this.words = guide.data.words;
    this.say = say;
    this.chosen = 0;
    this.liftedAt = -Infinity;
    /**
     * While the grid may be marked: the marks, and what to tell before and after they change.
     * @type {{ marks: Marks, beginning?: () => void, changed: () => void } | null}
     */
    this.target = null;
    /** @type {{ pointer: number, start: number, ink: number | undefined, before: Marks, waits: boolean } | null} */
    this.stroke = null;
    this.buttons = this.board.pens.map((_, index) => {
      const look = this.lookOfPen(index);
      const made = button("", () => this.choose(index), "pen");
      made.append(guide.album.drawing(this.board.cellWidth, this.board.cellHeight, guide.album.markup(look.layer)));
      if (this.board.pens.length <= MOST_NAMED_PENS && Array.from(look.name).length > 1) made.append(look.name);
      made.title = fill(this.words.pen, look.name);
      made.setAttribute("aria-label", made.title);
      return made;
    });
    const style = this.buttons.length > MOST_NAMED_PENS ? "pens many" : "pens";
    this.root = element("div", { role: "group", class: style, "aria-label": this.words.pens }, this.buttons);
    this.choose(0);
    this.listen(boardView.grid);
  }

  /** @param {HTMLElement} grid */
  listen(grid) {
    grid.addEventListener("pointerdown", (event) => this.press(event));
    grid.addEventListener("pointermove", (event) => this.drag(event));
    grid.addEventListener("pointerup", (event) => this.lift(event));
    grid.addEventListener("pointercancel", () => this.cancel());
    grid.addEventListener("touchmove", (event) => {
      // Or a quick stroke counts as a fling, and the tap on Check that follows only stops it.
      if (this.stroke && !this.stroke.waits && event.touches.length === 1) event.preventDefault();
    }, { passive: false });
    grid.addEventListener("contextmenu", (event) => this.target && event.preventDefault());
    grid.addEventListener("click", (event) => {
      // A screen reader's double tap is a click with no pointer before it.
      const cell = this.boardView.cells.indexOf(/** @type {HTMLElement} */ (event.target));
      if (event.detail === 0 && cell >= 0 && event.timeStamp - this.liftedAt > 500) this.toggle(cell, this.value());
    });
    grid.addEventListener("focusin", (event) => {
      const cell = this.boardView.cells.indexOf(/** @type {HTMLElement} */ (event.target));
      if (cell >= 0) this.boardView.moveCursor(cell, false);
    });
  }

  /** @param {Pens["target"]} target */
  aimAt(target) {
    this.target = target;
    this.root.hidden = target === null;
    this.boardView.grid.classList.toggle("markable", target !== null);
    this.boardView.grid.setAttribute("aria-readonly", String(target === null));
  }

  /** @param {number} index */
  lookOfPen(index) {
    return this.board.looks[this.board.valueLooks[0][this.board.pens[index]]];
  }

  /** @param {number} index */
  choose(index) {
    this.chosen = index;
    this.buttons.forEach((each, place) => each.setAttribute("aria-pressed", String(place === index)));
  }

  value(isOther = false) {
    return this.board.pens[isOther ? this.board.pens.length - 1 : this.chosen];
  }

  /**
   * What is known already stays.
   * @param {Marks} marks
   * @param {number} cell
   * @param {number | undefined} ink
   */
  put(marks, cell, ink) {
    const open = this.board.looks[(this.boardView.view.open || this.boardView.view.known)[cell]].values;
    if (ink === undefined) delete marks[cell];
    else if (open.length > 1 && open.includes(ink)) marks[cell] = ink;
  }

  /**
   * A pen takes its own mark off again.
   * @param {number} cell
   * @param {number | undefined} value
   */
  toggle(cell, value) {
    const target = this.target;
    if (!target) return;
    if (target.beginning) target.beginning();
    this.put(target.marks, cell, target.marks[cell] === value ? undefined : value);
    target.changed();
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (!this.target || !event.isPrimary || event.button === 1) return;
    const start = this.boardView.cellAt(event);
    const value = this.value(event.button === 2 || event.shiftKey);
    const ink = this.target.marks[start] === value ? undefined : value;
    // On a grid that scrolls, it is not known until the finger lifts whether this is a tap.
    const waits = event.pointerType !== "mouse" && this.boardView.scrolls();
    this.stroke = { pointer: event.pointerId, start, ink, before: Object.assign({}, this.target.marks), waits };
    this.boardView.moveCursor(start, false);
    if (waits) return;
    this.boardView.grid.setPointerCapture(event.pointerId);
    if (this.target.beginning) this.target.beginning();
    this.drawTo(start);
  }

  /**
   * A stroke keeps to the row or the column that it has gone further along.
   * @param {number} end
   */
  drawTo(end) {
    const { target, stroke } = this;
    if (!target || !stroke) return;
    const columns = this.board.columns;
    const across = end % columns - stroke.start % columns;
    const down = Math.floor(end / columns) - Math.floor(stroke.start / columns);
    const stride = Math.abs(across) >= Math.abs(down) ? Math.sign(across) : Math.sign(down) * columns;
    const was = JSON.stringify(target.marks);
    replaceMarks(target.marks, stroke.before);
    for (let i = 0; i <= Math.max(Math.abs(across), Math.abs(down)); i++) {
      this.put(target.marks, stroke.start + i * stride, stroke.ink);
    }
    if (JSON.stringify(target.marks) !== was) target.changed();
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const stroke = this.stroke;
    if (stroke && !stroke.waits && stroke.pointer === event.pointerId) this.drawTo(this.boardView.cellAt(event));
  }

  /** @param {PointerEvent} event */
  lift(event) {
    const stroke = this.stroke;
    if (!stroke || stroke.pointer !== event.pointerId) return;
    this.stroke = null;
    this.liftedAt = event.timeStamp;
    if (stroke.waits) this.toggle(stroke.start, stroke.ink);
  }

  /** The browser has taken the touch for scrolling or zooming, so it was not meant as a mark. */
  cancel() {
    const { target, stroke } = this;
    this.stroke = null;
    if (!target || !stroke || stroke.waits) return;
    replaceMarks(target.marks, stroke.before);
    target.changed();
  }

  /**
   * @param {string} key in lower case
   * @returns {boolean} whether it was used
   */
  useKey(key) {
    if (!this.target) return false;
    const cell = this.boardView.cursor;
    const typed = this.board.pens.findIndex((_, index) => this.lookOfPen(index).name.toLowerCase() === key);
    if (typed >= 0) this.toggle(cell, this.board.pens[typed]);
    else if (key === " ") this.toggle(cell, this.value());
    else if (key === "x") this.toggle(cell, this.value(true));
    else if (key === "delete" || key === "backspace") this.toggle(cell, undefined);
    else if (key === "n") this.choose((this.chosen + 1) % this.buttons.length);
    else return false;
    const said = typed < 0 && key === "n" ? this.buttons[this.chosen] : this.boardView.cells[cell];
    this.say(said.getAttribute("aria-label") || "");
    return true;
  }
}

/**
 * Changes the object itself, which is also the stored one.
 * @param {Marks} marks
 * @param {Marks} others
 */
function replaceMarks(marks, others) {
  for (const cell of Object.keys(marks)) delete marks[Number(cell)];
  Object.assign(marks, others);
}

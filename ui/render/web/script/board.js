// The grid: Hence's pictures, and over them a cell for each finger, key and screen reader.
"use strict";
/* exported BoardView */

/** In pixels: a cell that a finger can hit, and one too small to read. */
const ROOMY_CELL = 30;
const TINY_CELL = 11;
const LARGEST_CELL = 60;
/** Below this scale, the smallest type that the painters use is hard to read. */
const LEGIBLE_SCALE = 0.8;
/** The most of the room that the headers keep while a zoomed grid scrolls. */
const HEADER_SHARE = 0.45;

class BoardView {
  /**
   * @param {Board} board
   * @param {Guide} guide
   */
  constructor(board, guide) {
    this.board = board;
    this.album = guide.album;
    this.words = guide.data.words;
    /** @type {View} */
    this.view = { grid: -1, painted: board.start, known: board.start };
    this.cursor = 0;
    this.zoomed = false;
    this.canZoom = false;
    this.isHardToRead = false;
    /** @type {HTMLElement[]} */
    this.cells = [];
    this.grid = this.makeGrid();
    this.picture = this.album.drawing(board.width, board.height, "<g id='scene'><g/><g/><g/></g>");
    this.layers = this.picture.children[0].children;
    this.leftHeader = this.album.drawing(board.left, board.height, "<use href='#scene'/>");
    this.topHeader = this.album.drawing(board.width, board.top, "<use href='#scene'/>");
    this.leftHeader.classList.add("held");
    this.topHeader.classList.add("held");
    this.sheet = element("div", { class: "sheet" }, [this.picture, this.grid, this.leftHeader, this.topHeader]);
    this.root = element("div", { class: "viewport" }, [this.sheet]);
  }

  makeGrid() {
    const { rows, columns, rowTexts, columnTexts } = this.board;
    const header = (/** @type {string} */ role, /** @type {string} */ text) =>
      element("div", { role, class: "spoken" }, [text]);
    const lines = [element("div", { role: "row", class: "spoken" },
      ["", ...columnTexts].map((text) => header("columnheader", text)))];
    for (let row = 0; row < rows; row++) {
      const cells = Array.from({ length: columns }, (_, column) =>
        element("div", { role: "gridcell", tabindex: "-1", "data-cell": String(row * columns + column) }));
      this.cells.push(...cells);
      lines.push(element("div", { role: "row", class: "line" }, [header("rowheader", rowTexts[row]), ...cells]));
    }
    this.cells[0].tabIndex = 0;
    const grid = element("div", { role: "grid", class: "grid", "aria-label": this.words.grid }, lines);
    const { left, top, width, height, cellWidth, cellHeight } = this.board;
    grid.style.left = `${100 * left / width}%`;
    grid.style.top = `${100 * top / height}%`;
    grid.style.width = `${100 * columns * cellWidth / width}%`;
    grid.style.height = `${100 * rows * cellHeight / height}%`;
    return grid;
  }

  /**
   * @param {number} roomWidth
   * @param {number} roomHeight
   */
  fit(roomWidth, roomHeight) {
    const { width, height, left, top, cellWidth, cellHeight } = this.board;
    const side = Math.min(cellWidth, cellHeight);
    const whole = Math.min(roomWidth / width, roomHeight / height, LARGEST_CELL / cellHeight);
    const roomy = Math.max(ROOMY_CELL / side, 1);
    this.canZoom = whole < 0.87 * roomy;
    this.isHardToRead = whole < LEGIBLE_SCALE;
    const scale = this.zoomed && this.canZoom ? roomy : Math.max(whole, TINY_CELL / side);
    this.root.classList.toggle("scrolls", scale > whole);
    this.root.style.maxHeight = `${roomHeight}px`;
    this.sheet.style.width = `${width * scale}px`;
    this.sheet.style.height = `${height * scale}px`;
    this.leftHeader.style.width = `${left * scale}px`;
    this.leftHeader.style.left = `${Math.min(0, HEADER_SHARE * roomWidth - left * scale)}px`;
    this.topHeader.style.height = `${top * scale}px`;
    this.topHeader.style.top = `${Math.min(0, HEADER_SHARE * roomHeight - top * scale)}px`;
    this.root.style.scrollPaddingLeft = `${Math.min(left * scale, HEADER_SHARE * roomWidth)}px`;
    this.root.style.scrollPaddingTop = `${Math.min(top * scale, HEADER_SHARE * roomHeight)}px`;
  }

  /** Does a finger that is dragged move the grid, and not mark it? */
  scrolls() {
    return this.root.classList.contains("scrolls");
  }

  /**
   * @param {number} cell
   * @param {number} value
   */
  lookOfValue(cell, value) {
    const { valueLooks, columns } = this.board;
    return valueLooks[valueLooks.length > 1 ? Math.floor(cell / columns) : 0][value];
  }

  /** @param {View} view */
  show(view) {
    const before = this.view;
    this.view = view;
    if (view.grid !== before.grid) this.layers[0].innerHTML = this.album.markup(view.grid);
    if (view.picture !== before.picture) {
      this.layers[2].innerHTML = view.picture ? this.album.markup(view.picture.layer) : "";
      if (view.picture && view.picture.centre !== undefined) this.reveal(view.picture.centre);
    }
    const marks = view.marks || {};
    const looks = view.known.map((look, cell) => {
      const value = marks[cell];
      return value === undefined ? look : this.lookOfValue(cell, value);
    });
    this.drawChanges(looks, view.painted);
    this.describe(looks, view);
  }

  /**
   * Draws the cells that differ from the painted grid, inside the lines between them.
   * @param {number[]} looks
   * @param {number[]} painted
   */
  drawChanges(looks, painted) {
    const { left, top, columns, cellWidth, cellHeight, valueLooks } = this.board;
    const size = `width='${cellWidth - 1}' height='${cellHeight - 1}'`;
    const pictures = this.board.looks.map(() => "");
    this.layers[1].innerHTML = looks.map((look, cell) => {
      if (look === painted[cell]) return "";
      pictures[look] = pictures[look] || this.album.markup(this.board.looks[look].layer);
      const hasDots = this.board.looks[painted[cell]].values.length < valueLooks[0].length;
      const x = left + (cell % columns) * cellWidth;
      const y = top + Math.floor(cell / columns) * cellHeight;
      return `<svg x='${x}' y='${y}' ${size}>${hasDots ? `<rect ${size} fill='white'/>` : ""}${pictures[look]}</svg>`;
    }).join("");
  }

  /**
   * @param {number[]} looks
   * @param {View} view
   */
  describe(looks, view) {
    const { cellNames, cellTexts } = this.board;
    const labels = looks.map((look, cell) => [`${cellNames[cell]}: ${this.board.looks[look].name}.`, cellTexts[cell]]);
    const roles = view.picture ? view.picture.roles : [];
    for (let i = 0; i < roles.length; i += 3) {
      labels[roles[i]].push(fill(this.words.roles[roles[i + 1]], `${this.board.looks[roles[i + 2]].name}.`));
    }
    if (view.wrong !== undefined) labels[view.wrong].push(this.words.wrongCell);
    this.cells.forEach((cell, index) => {
      const label = labels[index].filter(Boolean).join(" ");
      if (cell.getAttribute("aria-label") !== label) cell.setAttribute("aria-label", label);
      cell.classList.toggle("wrong", index === view.wrong);
    });
  }

  /**
   * @param {number} cell
   * @param {ScrollLogicalPosition} where
   */
  reveal(cell, where = "center") {
    if (this.scrolls()) this.cells[cell].scrollIntoView({ block: where, inline: where });
  }

  /**
   * @param {number} cell
   * @param {boolean} takesFocus
   */
  moveCursor(cell, takesFocus) {
    this.cells[this.cursor].tabIndex = -1;
    this.cursor = cell;
    this.cells[cell].tabIndex = 0;
    if (takesFocus) this.cells[cell].focus({ preventScroll: true });
  }

  /**
   * @param {string} key
   * @returns {boolean} whether it is a key that moves the cursor
   */
  moveByKey(key) {
    const { rows, columns } = this.board;
    const row = Math.floor(this.cursor / columns);
    const column = this.cursor % columns;
    /** @type {Record<string, number[] | undefined>} */
    const places = {
      ArrowLeft: [row, Math.max(column - 1, 0)],
      ArrowRight: [row, Math.min(column + 1, columns - 1)],
      ArrowUp: [Math.max(row - 1, 0), column],
      ArrowDown: [Math.min(row + 1, rows - 1), column],
      Home: [row, 0],
      End: [row, columns - 1],
    };
    const place = places[key];
    if (!place) return false;
    this.moveCursor(place[0] * columns + place[1], true);
    this.reveal(this.cursor, "nearest");
    return true;
  }

  /**
   * The cell nearest to a pointer.
   * @param {MouseEvent} event
   */
  cellAt(event) {
    const { rows, columns } = this.board;
    const box = this.grid.getBoundingClientRect();
    const place = (/** @type {number} */ share, /** @type {number} */ count) =>
      Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    return place((event.clientY - box.top) / box.height, rows) * columns +
      place((event.clientX - box.left) / box.width, columns);
  }
}

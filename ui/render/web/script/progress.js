// What the student has done, kept in the browser, and the code that tells a teacher of it.
"use strict";
/* exported Result, Progress */

/** As StopResult in puzzles/lesson/stop-list.h. */
const Result = { notDone: 0, alone: 1, retried: 2, hinted: 3, shown: 4, count: 5 };

/** @returns {PartProgress} */
function freshPart() {
  return { page: 0, move: 0, passed: 0, done: false, phase: 0, hintsInPhase: 0, hints: 0, mistakes: 0, marks: {}, struck: [] };
}

/**
 * @param {unknown} number
 * @param {number} end
 */
function isBelow(number, end) {
  return typeof number === "number" && Number.isInteger(number) && number >= 0 && number < end;
}

/**
 * @param {PartProgress} saved
 * @param {Part} part
 */
function fitsPart(saved, part) {
  const counts = [saved.page, saved.move, saved.passed, saved.phase, saved.hintsInPhase, saved.hints, saved.mistakes];
  const nValues = part.board.valueLooks[0].length;
  return counts.every((count) => isBelow(count, Infinity)) && Object.entries(saved.marks).every(
    ([cell, value]) => isBelow(Number(cell), part.board.start.length) && isBelow(value, nValues));
}

class Progress {
  /** @param {PageData} data */
  constructor(data) {
    this.data = data;
    this.key = `hence:${data.key}`;
    /** False where the browser refuses to store anything, as some do in a frame. */
    this.isKept = true;
    this.saved = this.load() || this.fresh();
  }

  /** @returns {SavedProgress} */
  fresh() {
    const { parts, nStops } = this.data;
    const results = new Array(nStops).fill(Result.notDone);
    return { version: 1, name: "", part: parts.length > 1 ? -1 : 0, results, parts: parts.map(freshPart) };
  }

  /** @returns {SavedProgress | null} null if there is none, or it is damaged */
  load() {
    const { parts, nStops } = this.data;
    try {
      /** @type {SavedProgress} */
      const saved = JSON.parse(localStorage.getItem(this.key) || "");
      const fits = saved.version === 1 && typeof saved.name === "string" &&
        isBelow(saved.part + 1, parts.length + 1) && saved.results.length === nStops &&
        saved.results.every((result) => isBelow(result, Result.count)) &&
        parts.every((part, index) => fitsPart(saved.parts[index], part));
      return fits ? saved : null;
    } catch (error) {
      return null;
    }
  }

  store() {
    try {
      localStorage.setItem(this.key, JSON.stringify(this.saved));
    } catch (error) {
      this.isKept = false;
    }
  }

  forget() {
    this.saved = this.fresh();
    this.store();
  }

  /**
   * Only the first result stands: by the second, the student has seen the answer.
   * @param {number} number
   * @param {PartProgress} attempt
   * @param {boolean} wasShown
   */
  record(number, attempt, wasShown) {
    const earned = attempt.hints > 0 ? Result.hinted : attempt.mistakes > 0 ? Result.retried : Result.alone;
    if (this.saved.results[number] === Result.notDone) this.saved.results[number] = wasShown ? Result.shown : earned;
  }

  /** As code_write() in puzzles/lesson/code.c. */
  code() {
    const symbols = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    const base = symbols.length;
    const modulus = 1021;
    const results = this.saved.results;
    let code = this.data.codePrefix;
    for (let i = 0; i < results.length; i += 2) code += symbols[results[i] + Result.count * (results[i + 1] || 0)];
    const sum = Array.from(code).reduce((sofar, symbol) => (sofar * base + symbols.indexOf(symbol)) % modulus, 0);
    const check = (modulus - (sum * base * base) % modulus) % modulus;
    code += symbols[Math.floor(check / base)] + symbols[check % base];
    return code.replace(/.{4}(?=.)/g, "$&-");
  }
}

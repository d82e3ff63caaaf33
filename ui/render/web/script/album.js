// Puts together the pictures that Hence painted.
"use strict";
/* exported AlbumView */

class AlbumView {
  /** @param {Album} album */
  constructor(album) {
    this.album = album;
    const styles = album.styles.map((style, number) => `.s${number}{${style}}`);
    const definitions = album.definitions.map((text, number) => text.replace(/^<\w+/, `$& id='d${number}'`));
    const holder = this.drawing(0, 0, `<defs>${definitions.join("")}</defs>`);
    holder.classList.add("definitions");
    document.head.append(element("style", {}, [styles.join("\n")]));
    document.body.append(holder);
  }

  /**
   * @param {number} layer
   * @returns {number[]}
   */
  shapesOf(layer) {
    const code = this.album.layers[layer];
    const below = code[0] < 0 ? [] : this.shapesOf(code[0]);
    const shapes = [];
    for (let i = 1; i < code.length; i++) {
      if (code[i] >= 0) {
        shapes.push(code[i]);
      } else {
        const length = -code[i];
        const start = code[++i];
        for (let j = 0; j < length; j++) shapes.push(below[start + j]);
      }
    }
    return shapes;
  }

  /** @param {number} layer */
  markup(layer) {
    return this.shapesOf(layer).map((shape) => this.album.shapes[shape]).join("");
  }

  /**
   * A picture that screen readers pass over, as its words are always beside it.
   * @param {number} width
   * @param {number} height
   * @param {string} markup
   */
  drawing(width, height, markup) {
    const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    svg.setAttribute("aria-hidden", "true");
    svg.innerHTML = markup;
    return svg;
  }
}

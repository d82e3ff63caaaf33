// Making elements. Text always goes in as text; only the album's own shapes are markup.
"use strict";
/* exported element, paragraph, button, fill */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string | null)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, attributes = {}, children = []) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) if (child !== null) made.append(child);
  return made;
}

/**
 * @param {string | undefined} text
 * @param {string} style
 * @returns {HTMLElement | null} null if there is no text
 */
function paragraph(text, style = "") {
  return text ? element("p", { class: style }, [text]) : null;
}

/**
 * @param {string} label
 * @param {() => void} run
 * @param {string} style
 */
function button(label, run, style = "") {
  const made = element("button", { type: "button", class: style }, [label]);
  made.addEventListener("click", run);
  return made;
}

/**
 * Fills in a translated sentence, which may have reordered its places as in "%2$s".
 * @param {string} format
 * @param {(string | number)[]} values
 */
function fill(format, ...values) {
  let next = 0;
  return format.replace(/%(?:(\d)\$)?[su]/g, (_, place) => String(values[place ? place - 1 : next++]));
}

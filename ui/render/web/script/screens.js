// The screens that have no grid: the list of parts, and handing in.
"use strict";
/* exported contentsScreen, handInScreen */

/**
 * @param {string} title
 * @param {HTMLElement | null} exit
 * @param {(Node | null)[]} content
 */
function plainScreen(title, exit, content) {
  return element("div", { class: "screen" }, [
    element("header", {}, [element("h1", { tabindex: "-1" }, [title]), exit]),
    element("main", { class: "plain" }, [element("div", {}, content)]),
  ]);
}

/** @param {Guide} guide */
function contentsScreen(guide) {
  const { parts, words, title, nStops } = guide.data;
  const states = guide.progress.saved.parts;
  const next = states.findIndex((state) => !state.done);
  const content = [paragraph(fill(words.tally, states.filter((state) => state.done).length, parts.length), "aside")];
  if (next >= 0) {
    const label = fill(parts[next].type === "lesson" ? words.nextLesson : words.nextPuzzle, parts[next].title);
    content.push(element("div", { class: "ways" }, [button(label, () => guide.openPart(next), "main")]));
  }
  let list = element("ol");
  parts.forEach((part, index) => {
    if (part.chapter) content.push(element("h2", {}, [part.chapter]));
    if (part.chapter || index === 0) content.push(list = element("ol", { class: "contents" }));
    const isDone = states[index].done;
    const entry = button("", () => guide.openPart(index));
    entry.append(element("span", { class: isDone ? "tick done" : "tick" }, [isDone ? "✓" : String(index + 1)]), part.title);
    entry.setAttribute("aria-label", isDone ? fill(words.done, part.title) : part.title);
    list.append(element("li", {}, [entry]));
  });
  return plainScreen(title, nStops > 0 ? button(words.handIn, () => guide.openHandIn(), "quiet") : null, content);
}

/**
 * @param {string} name
 * @param {string} text
 */
function download(name, text) {
  const address = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  const link = element("a", { href: address, download: name.replace(/[\\/:*?"<>|]/g, " ") });
  document.body.append(link);
  link.click();
  link.remove();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

/**
 * @param {Guide} guide
 * @param {() => void} goBack
 */
function handInScreen(guide, goBack) {
  const { progress, data } = guide;
  const words = data.words;
  const field = element("input", { type: "text", autocomplete: "name", maxlength: "100" });
  const code = element("p", { class: "code", tabindex: "0" });
  const status = element("p", { role: "status", class: "status" });
  const update = () => {
    progress.saved.name = field.value.trim();
    code.textContent = (progress.saved.name ? `${progress.saved.name}: ` : "") + progress.code();
    status.textContent = "";
    progress.store();
  };
  const withName = (/** @type {(line: string) => void} */ send) => () => {
    if (progress.saved.name) {
      send(code.textContent || "");
    } else {
      status.textContent = words.nameFirst;
      field.focus();
    }
  };
  const copy = async (/** @type {string} */ line) => {
    try {
      await navigator.clipboard.writeText(line);
      status.textContent = words.copied;
    } catch (error) {
      // A page that is not served securely, or is in a frame, may have no clipboard of its own.
      const selection = getSelection();
      if (selection) selection.selectAllChildren(code);
      status.textContent = document.execCommand("copy") ? words.copied : words.copyByHand;
    }
  };
  const forget = () => {
    if (!confirm(words.confirmForget)) return;
    progress.forget();
    goBack();
  };
  field.value = progress.saved.name;
  field.addEventListener("input", update);
  update();
  return plainScreen(words.handIn, button(words.return, goBack, "quiet"), [
    paragraph(progress.saved.results.includes(Result.notDone) ? words.unfinished : "", "note"),
    paragraph(words.handInHow), element("label", {}, [words.name, field]), code, status,
    element("div", { class: "ways" }, [
      button(words.copy, withName(copy), "main"),
      button(words.save, withName((line) => download(`${progress.saved.name} - ${data.title}.txt`, `${line}\n`))),
    ]),
    paragraph(words.caveat, "aside"), button(words.forget, forget, "quiet"),
  ]);
}

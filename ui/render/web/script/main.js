// Reads the page's data, and shows one screen at a time.
"use strict";

/** @implements {Guide} */
class Page {
  /** @param {PageData} data */
  constructor(data) {
    this.data = data;
    this.album = new AlbumView(data.album);
    this.progress = new Progress(data);
    this.holder = element("div", { class: "holder" });
    /** @type {Stage | null} */
    this.stage = null;
    this.progress.store();
    if (!this.progress.isKept && data.nStops > 0 && data.parts[0].type === "lesson") {
      document.body.append(element("p", { class: "warning" }, [data.words.noStorage]));
    }
    document.body.append(this.holder);
    addEventListener("resize", () => this.stage && this.stage.fit());
    addEventListener("keydown", (event) => this.stage && this.stage.useKey(event) && event.preventDefault());
  }

  /**
   * @param {HTMLElement} screen
   * @param {Stage | null} stage
   */
  present(screen, stage) {
    // A page in a frame must not take the focus from the site around it until it is used.
    const hasBegun = this.holder.firstChild !== null;
    this.stage = stage;
    this.holder.textContent = "";
    this.holder.append(screen);
    const heading = screen.querySelector("h1");
    if (hasBegun && heading) heading.focus();
    this.progress.store();
  }

  /** @param {number} index */
  openPart(index) {
    const part = this.data.parts[index];
    const stage = new Stage(this, index);
    this.progress.saved.part = index;
    this.present(stage.root, stage);
    stage.fit();
    (part.type === "lesson" ? new LessonPlayer(stage, part) : new PuzzlePlayer(stage, part)).show();
  }

  openContents() {
    this.progress.saved.part = -1;
    this.present(contentsScreen(this), null);
  }

  openHandIn() {
    this.present(handInScreen(this, () => this.resume()), null);
  }

  resume() {
    if (this.progress.saved.part < 0) this.openContents();
    else this.openPart(this.progress.saved.part);
  }
}

/** @returns {Promise<PageData>} */
async function readData() {
  const holder = /** @type {HTMLScriptElement} */ (document.getElementById("hence-data"));
  if (holder.type === "application/json") return JSON.parse(holder.text);
  const packed = atob(holder.text);
  const bytes = new Uint8Array(packed.length).map((_, i) => packed.charCodeAt(i));
  const stream = /** @type {ReadableStream<Uint8Array>} */ (new Response(bytes).body);
  return new Response(stream.pipeThrough(new DecompressionStream("gzip"))).json();
}

readData().then((data) => {
  const apology = document.getElementById("unplayed");
  if (apology) apology.remove();
  new Page(data).resume();
});

// Takes a sheet from the reader, and keeps its results in step with the form.

const TYPING_PAUSE = 400;

class SheetPage {
  #sheet = null;

  // The sheet that the form was made for.
  #looked = null;
  #files = new Map();
  #sent = new Set();
  #doubts = [];
  #queue = Promise.resolve();

  // Each new sheet or request takes a turn, and the work of earlier turns is dropped.
  #turn = 0;
  #isAnalysed = false;

  constructor(declared) {
    this.declared = declared;
    this.runtime = new Runtime("SheetHost", ["library"]);
    this.progress = new Progress(() => this.#stop());
    this.runtime.onProgress = words => this.#sheet && this.progress.working(words);
    this.runtime.onEnd = () => {
      this.#sent.clear();
      this.#isAnalysed = false;
    };
    this.form = new RequestForm(declared.methods, {
      onRequest: () => this.#begin(isWanted => this.#analyse(isWanted)),
      onSubmit: () => this.#isAnalysed || this.progress.isBusy || this.#begin(isWanted => this.#resume(isWanted)),
      onReading: () => this.#begin(isWanted => this.#look(this.form.readingSettings, isWanted)),
      addFile: file => this.#keep(file).catch(error => sayInBar(error.message)),
    });
  }

  get #stem() { return this.#sheet.name.replace(/\.[^.]*$/, ""); }

  // The first analysis is the slow one, so a sample goes through while the reader looks for a file.
  async warmUp() {
    const [name, content] = Object.entries(this.declared.samples).find(([each]) => each.endsWith(".xlsx"));
    await this.runtime.call("AddFile", name, fromBase64(content));
    if (this.#sheet) return;
    const [{ method, settings }] = (await this.runtime.ask("Look", name, "[]")).suggestions;
    if (!this.#sheet) await this.runtime.call("Analyse", name, method, JSON.stringify(settings));
    if (!this.#sheet) await Promise.all([this.runtime.call("Show", "chart"), loadScript("assets/plotly.min.js")]);
    performance.mark("warm");
  }

  take(file) {
    this.#sheet = file;
    this.#files.clear();
    this.#begin(async isWanted => {
      await this.#keep(file);
      await this.#look([], isWanted);
    });
  }

  showPart(details) {
    const holder = details.lastElementChild;
    if (details.open && !holder.hasChildNodes()) this.#withAnalysis(() => this.#fill(holder, details.dataset.part));
  }

  save(format) {
    this.#withAnalysis(async () => {
      const name = format === "ipynb" ? `${this.#stem}.ipynb` : `${this.#stem}-estimates.${format}`;
      download(name, fromBase64(await this.runtime.call("Export", format)), "application/octet-stream");
    });
  }

  saveSheet() { download(this.#sheet.name, this.#files.get(this.#sheet.name), "application/octet-stream"); }

  #begin(job) {
    // A long fit of what is no longer wanted is not worth waiting for.
    if (this.#sent.size > 0 && this.progress.isSlow) this.runtime.stop();
    this.#turn++;
    this.#isAnalysed = false;
    byId("results").classList.add("outdated");
    this.#do(job);
  }

  #do(job) {
    const turn = this.#turn;
    const isWanted = () => turn === this.#turn;
    this.progress.working("Working…");
    const last = this.#queue = this.#queue.then(async () => {
      try {
        if (isWanted()) await job(isWanted);
        if (isWanted() && last === this.#queue) this.progress.done("");
      } catch (error) {
        if (isWanted()) this.#end(error.message, true);
      }
    });
  }

  #stop() {
    this.#turn++;
    this.runtime.stop();
    this.#end("Stopped.", false);
  }

  // Results that no longer answer the form must not stay on show.
  #end(words, isProblem) {
    if (byId("results").classList.contains("outdated")) showResults({});
    if (this.#looked !== this.#sheet) byId("analysis").hidden = true;
    this.progress.done(words, isProblem);
  }

  #resume(isWanted) { return this.form.request ? this.#analyse(isWanted) : this.#look(this.form.readingSettings, isWanted); }

  // After a stop, the new worker has to analyse the sheet again.
  #withAnalysis(job) {
    this.#do(async () => {
      if (!this.#isAnalysed) await this.#request();
      if (this.#isAnalysed) await job();
    });
  }

  async #keep(file) {
    if (file.size > this.declared.mostBytes) {
      throw new Error(`${file.name} is ${(file.size / 1024 / 1024).toFixed(1)} MB. ${this.declared.limit}`);
    }
    this.#files.set(file.name, new Uint8Array(await file.arrayBuffer()));
    this.#sent.delete(file.name);
    return file.name;
  }

  async #ask(method, ...values) {
    for (const [name, bytes] of this.#files) {
      if (!this.#sent.has(name)) await this.runtime.call("AddFile", name, bytes);
      this.#sent.add(name);
    }
    return this.runtime.ask(method, this.#sheet.name, ...values);
  }

  async #request() {
    const { method, settings } = this.form.request;
    const turn = this.#turn;
    const answer = await this.#ask("Analyse", method, JSON.stringify(settings));
    this.#isAnalysed = turn === this.#turn && !answer.problem;
    return answer;
  }

  async #look(readingSettings, isWanted) {
    const start = performance.now();
    const look = await this.#ask("Look", JSON.stringify(readingSettings));
    if (!isWanted()) return;
    performance.measure("look", { start });
    this.#looked = this.#sheet;
    byId("analysis").hidden = false;
    this.form.offer(look, readingSettings);

    // A reading that fails is about to say why by itself.
    const notes = look.suggestions?.length === 0 && look.nearestMiss ? [] : look.notes ?? [];
    this.#doubts = [
      ...notes.map(note => `Noted while choosing a method: ${note}`),
      look.isInDoubt && "The sheet can be read in more than one way. Choose among the suggestions by what was done in the field.",
    ];
    showSheet(look.sheet);
    if (this.form.request) return this.#analyse(isWanted);

    showResults({});
    showProblems([look.problem ?? "No method was found for these columns. Choose one, and name its columns."], this.#doubts);
  }

  async #analyse(isWanted) {
    const start = performance.now();
    const answer = await this.#request();
    if (!isWanted()) return;
    if (answer.sheet) showSheet(answer.sheet);
    showProblems(answer.faults ?? [answer.problem], this.#doubts);
    showResults(answer);
    showRemedies(byId("remedies"), answer.remedies ?? [], remedy => {
      this.form.fill(remedy);
      this.#begin(isWanted => this.#analyse(isWanted));
    });
    performance.measure("estimates", { start });
    if (answer.problem) return;

    await Promise.all([this.#fill(byId("chart"), "chart"), loadScript("assets/plotly.min.js")]);
    performance.measure("chart", { start });
    for (const details of document.querySelectorAll("[data-part][open]")) {
      if (isWanted()) await this.#fill(details.lastElementChild, details.dataset.part);
    }
  }

  async #fill(holder, part) {
    await showPart(holder, await this.runtime.ask("Show", part), this.#stem);
  }
}

function takeSheets(page) {
  const sources = ["file", "pasted", "sample"].map(byId);
  const take = (source, file) => {
    sources.filter(other => other !== source).forEach(other => { other.value = ""; });
    page.take(file);
  };
  const [chooser, pasted, sample] = sources;
  const takePasted = () => pasted.value.trim() && take(pasted, new File([pasted.value], "pasted.txt"));
  let typing;

  // A sheet that was mended and saved under the same name must count as a change.
  chooser.onclick = () => { chooser.value = ""; };
  chooser.onchange = () => chooser.files.length > 0 && take(chooser, chooser.files[0]);
  pasted.oninput = event => {
    clearTimeout(typing);
    typing = setTimeout(takePasted, event.inputType === "insertFromPaste" ? 0 : TYPING_PAUSE);
  };
  sample.append(...Object.keys(page.declared.samples).map(name => choice(name)));
  sample.onchange = () => sample.value && take(sample, new File([fromBase64(page.declared.samples[sample.value])], sample.value));

  document.addEventListener("paste", ({ target, clipboardData }) => {
    if (target.closest?.("input[type=text], textarea")) return;
    pasted.value = clipboardData.getData("text/plain");
    if (pasted.value.trim()) takePasted();
    else if (clipboardData.files.length > 0) take(null, clipboardData.files[0]);
  });
  for (const name of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(name, event => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", name === "dragover");
      if (name === "drop") take(null, event.dataTransfer.files[0]);
    });
  }
}

const page = new SheetPage(window.popnbSheets);
byId("work").append(page.progress.element);
byId("shell").value = navigator.userAgent.includes("Windows") ? "PowerShell" : "Posix";
byId("save-sheet").onclick = () => page.saveSheet();
document.querySelectorAll("[data-format]").forEach(each => { each.onclick = () => page.save(each.dataset.format); });
document.querySelectorAll("[data-part]").forEach(details => { details.ontoggle = () => page.showPart(details); });
takeSheets(page);
page.warmUp().catch(error => error instanceof Stopped || page.progress.done(error.message, true));

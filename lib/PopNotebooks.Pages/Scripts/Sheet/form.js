// The form that says how to analyse the sheet. A request is a method's name and a list of [option, value] pairs.

const STAGES = { Fitting: null, Records: "Filter, count and sum the rows", Naming: "Name the columns", Reading: "How to read the file" };

const byId = id => document.getElementById(id);

class RequestForm {
  #suggestions = [];
  #sheet = { columns: [], conditions: [] };
  #method = null;

  constructor(methods, { onRequest, onSubmit, onReading, addFile }) {
    this.methods = methods;
    this.addFile = addFile;
    const kinds = [...new Set(methods.map(method => method.kind))];
    const ofKind = kind => methods.filter(method => method.kind === kind).map(method => choice(method.name));
    byId("method").append(choice("", "Choose…"), ...kinds.map(kind => create("optgroup", { label: kind }, ...ofKind(kind))));
    byId("method").firstChild.disabled = true;

    whenSubmitted(byId("form"), onSubmit);
    byId("form").onchange = ({ target }) => {
      if (target.name === "suggestion") this.#show(this.#suggestions[target.value]);
      else if (target.id === "method") this.#show(this.#carriedOver(target.value));
      this.#tickSuggestion();
      if (this.#isOfReading(target.name)) onReading();
      else if (this.#method) onRequest();
    };
  }

  get request() { return this.#method && { method: this.#method.name, settings: this.#settings }; }

  get readingSettings() { return this.#settings.filter(([name]) => this.#isOfReading(name)); }

  get #settings() {
    const isSet = control => control.type === "checkbox" ? control.checked : control.value.trim() !== "";
    return [...byId("options").querySelectorAll("[name]")].filter(isSet).map(control => [control.name, control.value.trim()]);
  }

  // Offers what was found in a sheet, with the likeliest reading of it filled in. One that fails shows the faulty cell.
  offer({ sheet, suggestions = [], nearestMiss }, readingSettings) {
    this.#suggestions = suggestions;
    this.#sheet = sheet ?? { columns: [], conditions: [] };
    byId("suggestions").hidden = suggestions.length === 0;
    byId("suggestions").replaceChildren(
      create("legend", {}, "What the sheet seems to hold"),
      ...suggestions.map(({ why, method }, value) => create("label", {},
        create("input", { type: "radio", name: "suggestion", value }),
        create("span", {}, `${why} `, create("code", {}, method)))));
    this.#show(suggestions[0] ?? nearestMiss ?? { method: "", settings: readingSettings });
    this.#tickSuggestion();
  }

  fill(request) {
    this.#show(request);
    this.#tickSuggestion();
  }

  #find(name) { return this.methods.find(method => method.name === name) ?? null; }

  #isOfReading(name) { return this.methods[0].options.some(option => option.name === name && option.stage === "Reading"); }

  // Another kind of study reads the sheet in another way, so a suggestion for that kind is the better start.
  #carriedOver(name) {
    const method = this.#find(name);
    const suggested = method.kind !== this.#method?.kind && this.#suggestions.find(each => this.#find(each.method).kind === method.kind);
    const isKept = ([option]) => ["where", "level"].includes(option) || this.#isOfReading(option);
    const carried = withSitesMoved(this.#settings, { from: this.#method, to: method }, this.#sheet.animalColumns ?? []);
    const settings = suggested ? [...suggested.settings.filter(each => !isKept(each)), ...this.#settings.filter(isKept)] : carried;
    const isOffered = (option, value) => option && (option.takes !== "Choice" || option.choices.includes(value));
    return { method: name, settings: settings.filter(([key, value]) => isOffered(method.options.find(each => each.name === key), value)) };
  }

  #tickSuggestion() {
    const asText = request => JSON.stringify([request?.method, request?.settings.map(String).sort()]);
    const radios = [...byId("suggestions").querySelectorAll("input")];
    const matching = radios.filter(radio => asText(this.#suggestions[radio.value]) === asText(this.request));
    const ticked = matching.find(radio => radio.checked) ?? matching[0];
    radios.forEach(radio => { radio.checked = radio === ticked; });
  }

  #show({ method, settings }) {
    this.#method = this.#find(method);
    byId("method").value = method;
    byId("expects").textContent = this.#method ? `It reads ${this.#method.expects}.` : "";

    const focused = byId("options").contains(document.activeElement) ? document.activeElement.id : "";
    const options = this.#method?.options ?? this.methods[0].options.filter(option => option.stage === "Reading");
    const stages = [...new Set([...Object.keys(STAGES), ...options.map(option => option.stage)])];
    const conditions = create("datalist", { id: "conditions" }, ...this.#sheet.conditions.map(each => choice(each)));
    byId("options").replaceChildren(...stages.map(stage => this.#group(stage, options, settings)), conditions);
    if (focused) byId(focused)?.focus();
  }

  // A group is folded away unless it holds a setting. On a phone it would push the results out of sight even then.
  #group(stage, allOptions, settings) {
    const options = allOptions.filter(option => option.stage === stage);
    const valuesOf = option => settings.filter(([name]) => name === option.name).map(([, value]) => value);
    const fields = options.map(option => fieldFor(option, valuesOf(option), { ...this.#sheet, addFile: this.addFile }));
    if (!STAGES[stage] || fields.length === 0) return create("div", {}, ...fields);
    const isWide = window.matchMedia("(min-width: 900px)").matches;
    const open = !this.#method || isWide && options.some(option => valuesOf(option).length > 0);
    return create("details", { open }, create("summary", {}, STAGES[stage]), ...fields);
  }
}

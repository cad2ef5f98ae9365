// The field for one option, made wholly from its declaration.

const labelOf = option => option.name[0].toUpperCase() + option.name.slice(1).replaceAll("_", " ");

const choice = (value, label = value) => create("option", { value }, label);

function select(choices, value, blank) {
  const all = [...new Set([...choices, value].filter(Boolean))];
  const list = create("select", {}, choice("", blank), ...all.map(each => choice(each)));
  list.value = value;
  return list;
}

function columnPicker(option, input, columns) {
  const picker = select(columns, "", "Add…");
  picker.setAttribute("aria-label", `Add a column to ${labelOf(option)}`);
  picker.onchange = () => {
    input.value = [input.value.trim(), picker.value].filter(Boolean).join(",");
    picker.value = "";
  };
  return picker;
}

// The control that holds one value, and then any that help to fill it in.
function controlsFor(option, value, sheet) {
  if (option.takes === "Choice") return [select(option.choices, value, "Default")];
  if (option.takes === "Columns" && option.valueName === "COL") return [select(sheet.columns, value, "None")];

  const input = create("input", { type: "text", value, autocomplete: "off", autocapitalize: "off", spellcheck: false });
  if (option.takes === "Columns") return [input, columnPicker(option, input, sheet.columns)];
  if (option.takes === "Table") return [input, ...tablePickers(labelOf(option), input, sheet)];
  if (option.valueName === "CONDITION") input.setAttribute("list", "conditions");
  return [input];
}

function fieldFor(option, values, sheet) {
  const id = `option-${option.name}`;
  const help = create("small", { id: `${id}-help` }, option.description);
  if (option.takes === "Nothing") {
    const box = create("input", { type: "checkbox", name: option.name, value: "", checked: values.length > 0, "aria-describedby": help.id });
    return create("div", { className: "field" }, create("label", {}, box, ` ${labelOf(option)}`), help);
  }

  const entry = value => {
    const controls = controlsFor(option, value, sheet);
    controls[0].name = option.name;
    controls[0].setAttribute("aria-label", labelOf(option));
    controls[0].setAttribute("aria-describedby", help.id);
    return create("div", { className: "entry" }, ...controls);
  };
  const entries = (values.length > 0 ? values : [""]).map(entry);
  entries[0].firstChild.id = id;
  if (option.isRepeatable && option.takes !== "Columns") {
    const addEntry = () => {
      help.before(entry(""));
      help.previousSibling.firstChild.focus();
    };
    entries[0].append(button("+", addEntry, { "aria-label": `Another ${labelOf(option)}` }));
  }
  return create("div", { className: "field" }, create("label", { htmlFor: id }, labelOf(option)), ...entries, help);
}

// The ways to give a further table of a study: another sheet of the workbook, or a file that is chosen or dropped.

/** @typedef {{ otherSheets?: string[], addFile: (file: File) => Promise<string | undefined> }} TableSources */

/**
 * @param {string} label What the field is called.
 * @param {HTMLInputElement} input Holds the name of the sheet or file.
 * @param {TableSources} sources
 * @returns {HTMLElement[]} The controls that go beside it.
 */
function tablePickers(label, input, { otherSheets = [], addFile }) {
  /** @param {string} place */
  function fillIn(place) {
    input.value = place;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /** @param {File | undefined} file */
  async function takeFile(file) {
    if (file) fillIn((await addFile(file)) ?? "");
  }

  // Anywhere else on the page, a dropped file takes the place of the sheet.
  input.placeholder = "Drop a file";
  input.addEventListener("drop", event => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.remove("dropping");
    takeFile(event.dataTransfer.files[0]);
  });

  const chooser = create("input", { type: "file", hidden: true });
  chooser.onchange = event => {
    event.stopPropagation();
    takeFile(chooser.files?.[0]);
  };
  const ofFile = [button("Choose", () => chooser.click()), chooser];
  return otherSheets.length === 0 ? ofFile : [sheetPicker(label, otherSheets, fillIn), ...ofFile];
}

/**
 * @param {string} label
 * @param {string[]} sheets
 * @param {(sheet: string) => void} onPick
 */
function sheetPicker(label, sheets, onPick) {
  const choices = sheets.map(sheet => create("option", { value: sheet }, sheet));
  const blank = create("option", { value: "" }, "Sheet…");
  const picker = create("select", { "aria-label": `A sheet for ${label}` }, blank, ...choices);
  picker.onchange = event => {
    event.stopPropagation();
    onPick(picker.value);
    picker.value = "";
  };
  return picker;
}

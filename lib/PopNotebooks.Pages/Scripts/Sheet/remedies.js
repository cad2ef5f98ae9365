// Offers the model that allows for each failed assumption.

/** @typedef {{ why: string, method: string, settings: Setting[] }} Remedy */

/**
 * @param {HTMLElement} holder
 * @param {Remedy[]} remedies
 * @param {(remedy: Remedy) => void} choose Fills in the form, and fits.
 */
function showRemedies(holder, remedies, choose) {
  /** @param {Remedy} remedy */
  const offer = remedy => {
    const fit = button(`Fit that ${remedy.method} model`, () => choose(remedy));
    return create("p", { className: "doubt" }, `${remedy.why} `, fit);
  };
  holder.replaceChildren(...remedies.map(offer));
}

// The address holds all that the reader has chosen, so that it survives a reload and can be shared.

export const chosen = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** Leaves out what is empty. */
export const addressOf = choices => '#' + new URLSearchParams(Object.entries(choices).filter(([, value]) => value));

/** Has the page shown again, after a choice. */
export const redraw = () => dispatchEvent(new Event('choice'));

/** Changes the address in place, so that Back leaves the page and does not undo each letter of a filter. */
export function choose(changes) {
  history.replaceState(null, '', addressOf({ ...chosen(), ...changes }));
  redraw();
}

// The page's address names the runs that it shows, so that a reload, a second
// tab and the Back button all find them again.

/** @param {string} [name] */
export function runsInAddress(name = "run") {
  const own = name === "run" && /^runs\/([^/]+)/.exec(location.pathname.slice(new URL(document.baseURI).pathname.length));
  return own ? [decodeURIComponent(own[1])] : new URLSearchParams(location.search).getAll(name);
}

/** The study that a link such as ?study={…} asks the form to show. @returns {import("./shapes.js").Study | undefined} */
export function studyInAddress() {
  try {
    const study = JSON.parse(new URLSearchParams(location.search).get("study") ?? "null");
    return study?.network ? study : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Gives the page's address with other runs in it.
 * @param {Record<string, string[]>} runs by parameter; a parameter that is left out keeps its runs
 */
export function addressWith(runs) {
  const url = new URL(document.body.dataset.page ?? "", document.baseURI);
  const all = { run: runsInAddress(), budget: runsInAddress("budget"), ...runs };
  for (const [name, ids] of Object.entries(all)) for (const id of ids) url.searchParams.append(name, id);
  return url;
}

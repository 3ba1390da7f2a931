// What every page has: the skip button, the glossary, menus, and word if the
// chart library or the server is missing.
import { serverBack } from "./connection.js";
import { find } from "./dom.js";

const glossary = find("#symbols", HTMLDialogElement);

/** @param {string} name */
function explain(name) {
  glossary.showModal();
  for (const entry of glossary.querySelectorAll("[data-entry]")) {
    if (entry.classList.toggle("current", entry.getAttribute("data-entry") === name)) entry.scrollIntoView({ block: "center" });
  }
}

/** @param {Element} [except] */
function closeMenus(except) {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (menu === except) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.removeAttribute("open");
  }
}

/** Lets a menu open towards the side where there is room. @param {Element | null} items */
function keepOnScreen(items) {
  items?.classList.remove("from-left");
  if (items && items.getBoundingClientRect().left < 0) items.classList.add("from-left");
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  closeMenus(target.closest(".menu > summary")?.parentElement ?? undefined);
  const name = target.closest("[data-term]")?.getAttribute("data-term");
  if (typeof name === "string") explain(name);
  else if (target === glossary) glossary.close();
});
document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") closeMenus();
});
document.addEventListener("toggle", ({ target }) => {
  if (target instanceof Element && target.matches(".menu[open]")) keepOnScreen(target.querySelector(".menu-items"));
}, true);

setInterval(() => document.hidden || serverBack(), 10_000);
find("#no-charts").hidden = "echarts" in window;
for (const link of document.querySelectorAll("[data-jump]")) {
  // Under <base>, a link to "#name" would lead to the front page.
  link.addEventListener("click", () => {
    const target = find(`#${link.getAttribute("data-jump")}`);
    target.focus({ preventScroll: true });
    target.scrollIntoView();
  });
}

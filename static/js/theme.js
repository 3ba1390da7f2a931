// A classic script, so that the theme is set before the first paint. It follows
// the system until the person uses the switch, and sends "themechange" to the
// document whenever the colours in tokens.css change.
{
  const key = "sislab.theme";
  const system = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = () => (system.matches ? "dark" : "light");

  const chosen = () => {
    try {
      return localStorage.getItem(key);
    } catch {
      return null;
    }
  };

  /** @param {string} theme */
  const apply = (theme) => {
    document.documentElement.dataset.theme = theme;
    document.getElementById("theme")?.setAttribute("aria-pressed", String(theme === "dark"));
    document.dispatchEvent(new Event("themechange"));
  };

  const follow = () => apply(chosen() ?? systemTheme());

  const toggle = () => {
    const theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
    apply(theme);
    try {
      if (theme === systemTheme()) localStorage.removeItem(key);
      else localStorage.setItem(key, theme);
    } catch {
      // Without storage the choice lasts for this page only.
    }
  };

  follow();
  system.addEventListener("change", follow);
  addEventListener("DOMContentLoaded", () => {
    const button = document.getElementById("theme");
    button?.setAttribute("aria-pressed", String(document.documentElement.dataset.theme === "dark"));
    button?.addEventListener("click", toggle);
  });
}

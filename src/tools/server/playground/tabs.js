// A row of tabs, which is one stop for the Tab key; the arrow keys move within it.
import { setAttributes } from "./dom.js";

export class Tabs {
  /**
   * @param {HTMLElement} list
   * @param {HTMLElement} panel
   * @param {() => void} onChange
   */
  constructor(list, panel, onChange) {
    const tabs = [...list.querySelectorAll("button")];
    /** The value of the chosen tab. */
    this.chosen = "";
    /** @param {HTMLButtonElement} chosen */
    const choose = (chosen) => {
      this.chosen = chosen.value;
      for (const tab of tabs) {
        setAttributes(tab, { "aria-selected": tab === chosen, tabindex: tab === chosen ? 0 : -1 });
      }
      panel.setAttribute("aria-labelledby", chosen.id);
    };
    choose(tabs[0]);
    tabs.forEach((tab, index) => {
      tab.addEventListener("click", () => {
        choose(tab);
        onChange();
      });
      tab.addEventListener("keydown", ({ key }) => {
        if (key !== "ArrowLeft" && key !== "ArrowRight") return;
        const next = tabs[(index + (key === "ArrowRight" ? 1 : tabs.length - 1)) % tabs.length];
        next.focus();
        next.click();
      });
    });
  }
}

// Sorts and filters the table of connections, and moves through it by key. A row's number is its first place.

const STEPS = { ArrowDown: 1, ArrowUp: -1, PageDown: 15, PageUp: -15, End: Infinity, Home: -Infinity };
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
const ORDERS = {
  mark: (a, b) => collator.compare(a.mark, b.mark),
  check: (a, b) => collator.compare(a.check, b.check),
  utilisation: (a, b) => a.utilisation - b.utilisation,
  severity: (a, b) => a.number - b.number,
};

class List {
  #chosen = null;
  #tabStop = null;

  constructor(section, { onFilter, onChoose, onEnter }) {
    Object.assign(this, { section, onFilter, onChoose, onEnter });
    this.body = section.querySelector("tbody");
    this.search = section.querySelector("#search");
    this.items = [...this.body.rows].map((row, number) => {
      const [mark, check] = [...row.cells].map((cell) => cell.textContent);
      const words = `${mark} ${check} ${row.dataset.words}`.toLowerCase();
      return { row, number, mark, check, words, utilisation: Number(row.dataset.utilisation) };
    });
    this.sorted = [...this.items];
    section.addEventListener("input", () => this.#filter());
    for (const button of section.querySelectorAll("[data-sort]")) {
      button.addEventListener("click", () => this.#sort(button));
    }
    this.body.addEventListener("click", (event) => onChoose(this.#itemAt(event).number));
    this.body.addEventListener("keydown", (event) => this.#press(event));
    this.search.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === "ArrowDown") this.#goTo(this.#shown()[0], event);
    });
    this.#filter();
  }

  mark(number) {
    this.#chosen?.row.removeAttribute("aria-selected");
    this.#chosen = this.items[number] ?? null;
    this.#chosen?.row.setAttribute("aria-selected", "true");
    this.#chosen?.row.scrollIntoView({ block: "nearest" });
    this.#moveTabStop();
  }

  focus() {
    this.#tabStop?.row.focus();
  }

  #shown() {
    return this.sorted.filter(({ row }) => !row.hidden);
  }

  #itemAt(event) {
    return this.items.find(({ row }) => row.contains(event.target));
  }

  #filter() {
    const wanted = this.search.value.toLowerCase().split(/\s+/);
    const verdicts = [...this.section.querySelectorAll(":checked")].map((box) => box.value);
    for (const { row, words } of this.items) {
      row.hidden = !verdicts.includes(row.dataset.verdict) || !wanted.every((word) => words.includes(word));
    }
    const numbers = this.items.filter(({ row }) => !row.hidden).map(({ number }) => number);
    this.section.querySelector("#shown").textContent = numbers.length;
    this.section.querySelector("#empty").hidden = numbers.length > 0;
    this.#moveTabStop();
    this.onFilter(numbers);
  }

  /** Utilisation starts from the highest. */
  #sort(button) {
    const [heading, key] = [button.parentElement, button.dataset.sort];
    const before = heading.getAttribute("aria-sort");
    const descending = before ? before === "ascending" : key === "utilisation";
    this.section.querySelector("[aria-sort]").removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
    this.sorted = this.items.toSorted((a, b) => (descending ? -1 : 1) * ORDERS[key](a, b));
    this.body.replaceChildren(...this.sorted.map(({ row }) => row));
    this.#tabStop?.row.setAttribute("tabindex", -1);
    this.#tabStop = null;
    this.#moveTabStop();
  }

  /** Tab stops at one row only: the chosen one, else where it was, else the first. */
  #moveTabStop() {
    this.#tabStop?.row.setAttribute("tabindex", -1);
    this.#tabStop = [this.#chosen, this.#tabStop, ...this.sorted].find((item) => item && !item.row.hidden);
    this.#tabStop?.row.setAttribute("tabindex", 0);
  }

  #press(event) {
    const [item, shown] = [this.#itemAt(event), this.#shown()];
    const after = (steps) => shown[clamp(shown.indexOf(item) + steps, 0, shown.length - 1)];
    if (event.key in STEPS) this.#goTo(after(STEPS[event.key]), event);
    else if (event.key === " ") this.#goTo(item, event);
    else if (event.key === "Enter") this.onEnter(item.number);
  }

  #goTo(item, event) {
    if (!item) return;
    event.preventDefault();
    item.row.focus({ preventScroll: true });
    this.onChoose(item.number);
  }
}

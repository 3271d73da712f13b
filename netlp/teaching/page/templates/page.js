"use strict";
// Without this script, and on paper, the page lists every step above the final picture.
document.body.classList.add("live");

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const only = (items, shown) => items.forEach((item) => item.classList.toggle("now", item === shown));

function makeStepper(root) {
  const slider = root.querySelector("input");
  const last = Number(slider.max);
  const films = all(".view", root).map((view) => ({
    stage: view.querySelector("svg > g"),
    ...JSON.parse(view.querySelector("script").textContent),
  }));
  const legends = all(".legends > *", root);
  const lists = [all(".captions > *", root), all(".changes > *", root)];
  const targets = { first: () => 0, back: (step) => step - 1, next: (step) => step + 1, last: () => last };

  function paint(step) {
    for (const film of films) film.stage.innerHTML = film.frames[step].map((at) => film.elements[at]).join("");
    only(legends, legends.filter((legend) => legend.dataset.from <= step).pop());
  }

  function show(wanted = slider.valueAsNumber) {
    const step = Math.min(Math.max(wanted, 0), last);
    slider.value = step;
    paint(step);
    for (const list of lists) only(list, list[step]);
    root.querySelector(".place").textContent = `${step} of ${last}`;
    for (const button of all("[data-go]", root)) {
      const target = targets[button.dataset.go](step);
      button.setAttribute("aria-disabled", target === step || target < 0 || target > last);
    }
  }

  const go = (where) => show(targets[where](slider.valueAsNumber));
  for (const button of all("[data-go]", root)) button.addEventListener("click", () => go(button.dataset.go));
  slider.addEventListener("input", () => show());
  addEventListener("beforeprint", () => paint(last));
  addEventListener("afterprint", () => show());
  show(0);
  return { root, go };
}

const steppers = all(".stepper").map(makeStepper);
const tabs = all(".methods button");
let current;

function choose(place) {
  current = steppers[place];
  only(all(".stepper"), current.root);
  tabs.forEach((tab, at) => tab.setAttribute("aria-pressed", at === place));
}

tabs.forEach((tab, place) => tab.addEventListener("click", () => choose(place)));
if (steppers.length) choose(0);

addEventListener("keydown", (event) => {
  const where = { ArrowLeft: "back", ArrowRight: "next" }[event.key];
  const taken = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.target.matches("input, .scroll");
  if (!where || !current || taken) return;
  event.preventDefault();
  current.go(where);
  const { top, bottom } = current.root.getBoundingClientRect();
  if (top > innerHeight || bottom < 0) document.getElementById("steps").scrollIntoView();
});

// In a notebook's frame a link would load the notebook's own address, so the page scrolls itself.
for (const link of all("nav a")) {
  link.addEventListener("click", (event) => {
    if (location.protocol !== "about:") return;
    event.preventDefault();
    document.querySelector(link.getAttribute("href")).scrollIntoView();
  });
}

// A problem's page. The server reads, marks and scores; the HTML that it sends back has all typed text escaped.

import { ask, goToNewProblem, whileBusy } from "./server.js";
import * as storage from "./storage.js";

const PREVIEW_DELAY = 150;

const { name: nameAsJson, templateId, topicId } = document.getElementById("problem").dataset;
const name = JSON.parse(nameAsJson);
const forms = [...document.querySelectorAll("form.part")];
const next = document.getElementById("next");
const saved = name.code && storage.workOn(name.code);
let attempt = saved?.attempt?.solved && saved.attempt.shown ? saved.attempt : { solved: [], shown: [] };
let lastAction = Promise.resolve();

const typedIn = (form) => new FormData(form).get("answer") ?? "";
const answers = () => Object.fromEntries(forms.map((form) => [form.dataset.part, typedIn(form)]));
const isSolved = (form) => attempt.solved.includes(form.dataset.part);
const isSettled = (form) => isSolved(form) || attempt.shown.includes(form.dataset.part);
const keepWork = () => name.code && storage.keepWork({ code: name.code, attempt, answers: answers() });

// Each action builds on the attempt that the one before it left, so they go one at a time.
function act(action, request) {
  const run = async () => {
    const reply = await ask(action, { ...name, attempt, ...request });
    attempt = reply.attempt;
    if (reply.result) storage.keepResult(reply.result, reply.remembered);
    keepWork();
    showStanding();
    return reply;
  };
  return (lastAction = lastAction.then(run, run));
}

function showStanding() {
  for (const form of forms) {
    const status = form.querySelector(".status");
    status.textContent = status.dataset.status = isSolved(form) ? "solved" : isSettled(form) ? "answer seen" : "";
  }
  const isFinished = forms.every(isSettled);
  const solved = forms.filter(isSolved).length;
  const summary = solved === forms.length ? "Solved. Well done!" : "Try one with new numbers while the method is fresh.";
  document.getElementById("summary").textContent = isFinished ? summary : "";
  next.classList.toggle("primary", solved === forms.length);
  document.getElementById("again").classList.toggle("primary", isFinished && solved < forms.length);
}

// Hides a button without dropping the keyboard's place on the page.
function retire(button, successor) {
  if (document.activeElement === button) {
    successor.tabIndex = -1;
    successor.focus({ preventScroll: true });
  }
  button.hidden = true;
}

function setUpPreview(form) {
  const part = form.dataset.part;
  let timer;
  let isWaiting = false;
  async function update() {
    if (isWaiting) return;
    const text = typedIn(form);
    isWaiting = true;
    const reply = await ask("preview", { ...name, part, answers: { [part]: text } }).catch(() => ({ html: "" }));
    isWaiting = false;
    form.querySelector(".preview").innerHTML = reply.html.trim();
    if (typedIn(form) !== text) update();
  }
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(update, PREVIEW_DELAY);
  });
  if (typedIn(form)) update();
}

function setUpCheck(form) {
  const part = form.dataset.part;
  const feedback = form.querySelector(".feedback");
  const plot = form.querySelector(".plot");
  const overlay = form.querySelector("[data-do=overlay]");
  let checked = {};

  async function drawPlot(everything) {
    const { html } = await act("plot", { part, answers: checked, everything });
    plot.querySelector(".figures").innerHTML = html;
    plot.hidden = !html;
    if (everything) retire(overlay, plot);
    else overlay.hidden = false;
  }

  async function check() {
    const typed = answers();
    form.classList.remove("edited");
    if (JSON.stringify(typed) === JSON.stringify(checked)) return; // pressing Enter twice costs one try
    const reply = await act("check", { part, answers: typed });
    checked = typed;
    feedback.innerHTML = reply.html;
    plot.hidden = true;
    if (reply.has_plot) drawPlot(false).catch(() => {}); // the verdict stands without it
    if (reply.verdict === "correct" && form.contains(document.activeElement)) {
      (forms.find((other) => !isSettled(other))?.querySelector("input") ?? next).focus({ preventScroll: true });
    }
    feedback.scrollIntoView({ block: "nearest" });
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    whileBusy(form.querySelector("button.primary"), check);
  });
  form.addEventListener("input", () => {
    form.classList.add("edited");
    keepWork();
  });
  overlay.addEventListener("click", () => whileBusy(overlay, () => drawPlot(true)));
}

function setUpSolution(form) {
  const list = form.querySelector(".steps");
  const one = form.querySelector("[data-do=step]");
  const all = form.querySelector("[data-do=all-steps]");
  async function reveal(everything) {
    const reply = await act("steps", { part: form.dataset.part, number: list.children.length, everything });
    list.insertAdjacentHTML("beforeend", reply.html);
    one.textContent = `Next step (${reply.seen + 1} of ${reply.seen + reply.left})`;
    all.hidden = reply.left < 2 && document.activeElement !== all;
    if (!reply.left) for (const button of [one, all]) retire(button, list.lastElementChild);
  }
  one.addEventListener("click", () => whileBusy(one.parentElement, () => reveal(false)));
  all.addEventListener("click", () => whileBusy(all.parentElement, () => reveal(true)));
}

function setUpHints(button, list) {
  async function reveal() {
    const reply = await act("hint", { number: list.children.length });
    list.insertAdjacentHTML("beforeend", `<li>${reply.html}</li>`);
    button.textContent = "Another hint";
    if (!reply.left) retire(button, list.lastElementChild);
  }
  button?.addEventListener("click", () => whileBusy(button, reveal));
}

function setUpLink(link, what) {
  link.addEventListener("click", (event) => {
    goToNewProblem(event, link, { results: storage.results(), what, after: name.code });
  });
}

for (const form of forms) {
  form.elements.answer.value = saved?.answers?.[form.dataset.part] ?? "";
  if (form.querySelector("input[type=text]")) setUpPreview(form);
  setUpCheck(form);
  setUpSolution(form);
}
setUpHints(document.getElementById("hint"), document.getElementById("hints"));
setUpLink(next, storage.choice()?.what === "" ? [] : [topicId]);
setUpLink(document.getElementById("again"), [templateId]);
showStanding();
// On a phone the focus would raise the keyboard over the statement.
if (matchMedia("(pointer: fine)").matches) forms.find((form) => !isSettled(form))?.querySelector("input").focus({ preventScroll: true });

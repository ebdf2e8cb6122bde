// The list of topics and a topic's page: shows the progress, and starts practice.

import { ask, goToNewProblem, notify } from "./server.js";
import * as storage from "./storage.js";

const forget = document.getElementById("forget");

async function showProgress() {
  const results = storage.results();
  if (!results.length) return;
  const { skills, due } = await ask("progress", { results });
  if (forget) {
    forget.hidden = false;
    document.getElementById("due").innerHTML = due;
    document.querySelector(".hero .button").textContent = "Keep practising";
  }
  for (const card of document.querySelectorAll("[data-topic]")) {
    const own = Object.values(skills).filter((skill) => skill.topic === card.dataset.topic);
    const bar = card.querySelector("progress");
    bar.value = own.reduce((sum, skill) => sum + skill.passed, 0);
    if (own.length) card.querySelector(".muted").textContent = `${bar.value} of ${bar.max} levels passed`;
  }
  for (const row of document.querySelectorAll("[data-template]")) {
    const skill = skills[row.dataset.template];
    if (!skill) continue;
    const status = row.querySelector(".status");
    status.textContent = status.dataset.status = skill.status;
    for (const link of [...row.querySelectorAll("[data-level]")].slice(0, skill.passed)) {
      link.classList.add("passed");
      link.textContent = "✓";
      link.ariaLabel = link.title = `Level ${link.dataset.level}, passed`;
    }
  }
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-practise]");
  if (!link) return;
  const { practise } = link.dataset;
  storage.choice({ what: practise });
  const level = Number(link.dataset.level) || null;
  goToNewProblem(event, link, { results: storage.results(), what: practise ? [practise] : [], level });
});

forget?.addEventListener("click", () => {
  if (!confirm("Forget all your progress in this browser?")) return;
  storage.forget();
  location.reload();
});

// Also on coming back with the Back button, when the page is not loaded again.
const refresh = () => showProgress().catch((error) => notify(error.message));
addEventListener("pageshow", (event) => event.persisted && refresh());
refresh();

// All that the site remembers, in this browser: the results, and the work on the latest problems.

import { notify } from "./server.js";

const KEY = "probgen";
const FORMAT = 1;
const MOST_RESULTS = 1000; // which keeps a request under the server's limit
const MOST_OPEN_PROBLEMS = 100;

const empty = () => ({ format: FORMAT, results: [], work: [] });
const areObjects = (list) => Array.isArray(list) && list.every((item) => item && typeof item === "object");
let unsaved = null; // stands in where the browser allows no storage

// Read afresh each time, since another tab may have written.
function load() {
  let text;
  try {
    text = localStorage.getItem(KEY);
  } catch {
    text = null;
  }
  if (unsaved || text === null) return unsaved ?? empty();
  try {
    const state = JSON.parse(text);
    if (state.format === FORMAT && areObjects(state.results) && areObjects(state.work)) return state;
  } catch {
    // set aside below
  }
  write(`${KEY}-damaged`, text);
  save(empty());
  notify("Your saved progress could not be read. It was set aside, and a new record is begun.");
  return empty();
}

function write(key, text) {
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

function save(state) {
  if (write(KEY, JSON.stringify(state))) return;
  if (!unsaved) notify("This browser does not let the site keep your progress.");
  unsaved = state;
}

export const results = () => load().results;

export const workOn = (code) => load().work.find((work) => work.code === code);

export const forget = () => save(empty());

export function keepResult(result, remembered) {
  const state = load();
  const all = [...state.results.filter((old) => old.code !== result.code), result];
  const outdated = all.filter((old) => old.template === result.template).slice(0, -remembered);
  save({ ...state, results: all.filter((old) => !outdated.includes(old)).slice(-MOST_RESULTS) });
}

export function keepWork(work) {
  const state = load();
  save({ ...state, work: [...state.work.filter((old) => old.code !== work.code), work].slice(-MOST_OPEN_PROBLEMS) });
}

// What the student chose to practise, for this tab: a topic, a template, or "" for everything.
export function choice(chosen) {
  try {
    if (chosen) sessionStorage.setItem(KEY, JSON.stringify(chosen));
    return JSON.parse(sessionStorage.getItem(KEY));
  } catch {
    return null;
  }
}

// Requests, and the state that they bring. Every change goes through `change`, one at a time.

const TOKEN = new URLSearchParams(location.search).get("token") ?? "";
const POLL_BUSY = 250;
const POLL_IDLE = 2000;

const app = {
  state: null, // as the server last gave it
  fields: {}, // the inputs of each table
  folder: null, // that is on screen
  shown: null, // the revision of the results on screen
  pending: 0, // changes that are sent or waiting
  doing: "", // what the page itself is busy with
  fault: null, // why the server's answer could not be had or shown
};

class Refusal extends Error {
  constructor(message, field = null) {
    super(message);
    this.field = field;
  }
}

const NO_ANSWER = "deckbrace does not answer. If its window was closed, start it again: every change that was checked is saved.";
const OLD_LINK = "This page is from an earlier start of deckbrace. Use the page that it opened last.";

async function request(path, { method = "GET", body, json } = {}) {
  const headers = { "X-Deckbrace-Token": TOKEN, ...(json && { "Content-Type": "application/json" }) };
  const response = await fetch(`/api/${path}`, { method, headers, body: json ? JSON.stringify(json) : body, cache: "no-store" }).catch(() => null);
  if (!response) throw new Refusal(NO_ANSWER);
  if (response.ok) return response;
  if (response.status === 403) throw new Refusal(OLD_LINK);
  const { error, field } = await response.json().catch(() => ({}));
  throw new Refusal(error ?? `deckbrace could not do that (error ${response.status}).`, field);
}

const fetchJson = async (path) => (await request(path)).json();

// Each call waits for the one before it, whether or not that failed.
function inTurn() {
  let last = Promise.resolve();
  return (work) => (last = last.then(work, work));
}

const nextChange = inTurn();
const nextRefresh = inTurn();
let pollTimer;

function refresh() {
  return nextRefresh(async () => {
    clearTimeout(pollTimer);
    try {
      app.state = await fetchJson("state");
      await showState();
      app.fault = null;
    } catch (error) {
      app.fault = error.message;
      if (!(error instanceof Refusal)) reportError(error);
    }
    showFreshness();
    if (app.fault !== OLD_LINK) pollTimer = setTimeout(refresh, app.pending || (app.state?.busy && !app.fault) ? POLL_BUSY : POLL_IDLE);
  });
}

// Gives the refusal, or null once the new verdicts are on screen.
function change(send) {
  app.pending += 1;
  showFreshness();
  clearTimeout(pollTimer);
  pollTimer = setTimeout(refresh, POLL_BUSY);
  return nextChange(async () => {
    const before = report && new Map(report.LISTED.map(({ id, status }) => [id, status]));
    const refusal = await send().then(() => null, (error) => error);
    await refresh();
    [app.pending, app.doing] = [app.pending - 1, ""];
    showFreshness();
    if (!refusal && before && report && freshness() !== "stale") showOutcome(before);
    return refusal;
  });
}

const post = (path, json = {}) => change(() => request(path, { method: "POST", json }));
const edit = (json) => post("edit", json);

// Fixes are searched for after the verdicts are known, and do not alter them.
const isSeekingFixes = () => /fixes/i.test(app.state?.busy?.step ?? "");

function freshness() {
  const { state } = app;
  if (app.fault) return "stale";
  if (!state || app.pending || (state.busy && !isSeekingFixes()) || (state.has_results && app.shown !== state.revision)) return "checking";
  return state.error || state.outdated ? "stale" : state.has_results ? "current" : "empty";
}

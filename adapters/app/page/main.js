// Puts the server's state on screen, and says at all times whether the verdicts there are up to date.

const PANELS = { questions: questionsPanel, edit: editPanel, files: filesPanel, settings: settingsPanel };
let panelName = "questions";
let drawing = 0;
let drawnState = null;

function openPanel(name) {
  if (name !== panelName) byId("panel").scrollTop = 0;
  panelName = name;
  return drawPanels();
}

async function drawPanels() {
  const { state } = app;
  if (!state) return;
  const asked = state.questions.length + Boolean(state.placing);
  const counts = { questions: asked, edit: selection.members.length + selection.panels.length };
  document.body.classList.toggle("starting", !report && !asked && !state.undo);
  byId("start").hidden = Boolean(report);
  byId("files-tab").hidden = !report;
  if (!report && panelName === "files") panelName = "questions";
  redraw(byId("start-files"), !report && filesPanel());
  redraw(byId("tally"), report && tally());
  for (const tab of byId("tabs").children) {
    tab.ariaSelected = String(tab.dataset.panel === panelName);
    tab.lastChild.textContent = counts[tab.dataset.panel] ? counts[tab.dataset.panel].toLocaleString("en-US") : "";
  }
  const turn = ++drawing;
  const content = await PANELS[panelName]();
  if (turn === drawing) redraw(byId("panel"), content);
  showFreshness();
}

function tally() {
  const { counts } = app.state;
  return ["fail", "pass", "incomplete", "out_of_scope"].map((status) =>
    html("a", { class: joined([status, !counts[status] && "zero"], " "), href: `#status=${status}` },
      html("b", null, (counts[status] ?? 0).toLocaleString("en-US")), report.DATA.statuses[status]));
}

async function showState() {
  const { state } = app;
  const described = JSON.stringify({ ...state, busy: null });
  if (described === drawnState) return;
  showFreshness();
  // A bare number that was typed in one system of units must not be sent in the other.
  if (state.units !== JSON.parse(drawnState)?.units) drafts.clear();
  if (!state.has_results || state.folder !== app.folder) {
    if (report) history.replaceState(null, "", location.pathname + location.search);
    closeReport();
    if (state.folder !== app.folder) forget("question");
    [app.shown, app.folder] = [null, state.folder];
  }
  const isNew = state.has_results && state.revision !== app.shown;
  const [fields, view] = await Promise.all([fetchJson("fields"), isNew && request("view").then((response) => response.text())]);
  app.fields = fields;
  if (isNew) {
    if (!report) [byId("start").hidden, document.body.className] = [true, "app"];
    showReport(view);
    app.shown = state.revision;
  }
  await drawPanels();
  drawnState = described;
}

function progressText() {
  const { step, done, total } = (!isSeekingFixes() && app.state?.busy) || {};
  return { text: `${step ?? (app.doing || "Checking")}…`, share: total ? done / total : null };
}

function banner(condition) {
  const again = changeButton("Check again", () => quickChange(openFolder(".")));
  const heading = report && html("b", null, "These verdicts are out of date. ");
  if (condition === "checking") return report && [html("span", { class: "spinner" }), progressText().text];
  if (condition !== "stale") return null;
  if (app.fault) return [html("span", null, report && html("b", null, "Not connected. "), app.fault)];
  return [html("span", null, heading, app.state.error ?? "A file in the folder has changed."), again];
}

function showFreshness() {
  const condition = freshness();
  const { text, share } = progressText();
  const label = { current: "Up to date", checking: "Checking…", stale: report ? "Out of date" : "Not checked", empty: "Not checked" }[condition];
  document.body.dataset.freshness = condition;
  document.body.classList.toggle("seeking-fixes", isSeekingFixes());
  if (byId("freshness").textContent !== label) byId("freshness").textContent = label;
  const content = banner(condition);
  const said = html("div", null, content).textContent;
  if (said !== byId("banner").textContent) redraw(byId("banner"), content);
  byId("banner").hidden = !content;
  if (app.pending || app.fault) hideMessage();
  const progress = byId("start-progress");
  progress.hidden = condition !== "checking";
  progress.firstChild.textContent = text;
  if (share == null) progress.lastChild.removeAttribute("value");
  else progress.lastChild.value = share;
  for (const control of document.querySelectorAll("[data-changes]")) control.disabled = condition === "checking";
  Object.assign(byId("undo"), { disabled: condition === "checking" || !app.state?.undo, title: app.state?.undo ? `Undo: ${app.state.undo}` : "Nothing to undo" });
  byId("download").disabled = condition === "checking" || !report;
}

async function undo() {
  const undone = app.state.undo;
  await quickChange(post("undo").then((refusal) => {
    if (!refusal) byId("outcome").querySelector("b")?.replaceChildren(`Undone: ${undone}. `);
    return refusal;
  }));
}

function onKey(event) {
  if (document.querySelector("dialog[open]")) return;
  const isTyping = event.target.matches("textarea, select, input:not([type=checkbox])");
  // Escape in a field closes its suggestions, and must not close the sheet too.
  if (event.key === "Escape" && isTyping) event.stopImmediatePropagation();
  else if (event.key === "Escape") select([]);
  else if (event.key === "z" && (event.ctrlKey || event.metaKey) && !isTyping) byId("undo").click();
}

for (const tab of byId("tabs").children) tab.onclick = () => openPanel(tab.dataset.panel);
byId("undo").onclick = undo;
byId("download").onclick = showDownloads;
addEventListener("keydown", onKey);
addEventListener("focus", refresh);
setUpFiles();
refresh();

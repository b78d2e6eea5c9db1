// The report on screen. New results replace it, and it is put back where the user had it.

let report = null;
let sheetPlace = null;

function placeOf({ state, viewer, list, DATA, go }) {
  // Without a level in the address the worst member's is shown, which may be another next time.
  if (state.view === "members") go({}, { replace: true });
  const focus = byId("stage").contains(document.activeElement) && document.activeElement.id;
  return { plan: viewer.place, list: list.place, issue: DATA.issues[state.issue], page: scrollY, focus };
}

function restore({ plan, list, issue, page, focus }) {
  if (issue != null) {
    const number = report.DATA.issues.indexOf(issue);
    report.go({ issue: number < 0 ? null : number }, { replace: true });
  }
  report.viewer.place = plan;
  report.list.place = list;
  scrollTo(0, page);
  if (focus) byId(focus)?.focus({ preventScroll: true });
}

function closeReport() {
  report?.closing.abort();
  report = null;
  byId("stage").replaceChildren();
}

// The markup is the server's rendering of report.html's template, which escapes every value.
function showReport(markup) {
  const place = report && placeOf(report);
  if (report?.state.member && byId("sheet").firstChild) sheetPlace = { id: report.state.member.id, top: byId("sheet").scrollTop };
  closeReport();
  byId("stage").innerHTML = markup;
  if (!location.hash) history.replaceState(null, "", "#view=members");
  report = openReport();
  document.title = `${document.querySelector("#stage .project").textContent} · deckbrace`;
  attachSelection(!place);
  if (place) restore(place);
}

addEventListener("sheetopen", ({ detail: member }) => {
  if (sheetPlace?.id === member.id) byId("sheet").scrollTop = sheetPlace.top;
  sheetPlace = null;
  document.querySelectorAll("#sheet .fixes li").forEach((item, index) =>
    item.prepend(changeButton("Apply", () => quickChange(edit({ action: "fix", member: member.id, index })), { class: "primary apply" })));
});

function showMessage(...content) {
  redraw(byId("outcome"), html("span", null, content), button("×", hideMessage, { "aria-label": "Dismiss" }));
  byId("outcome").hidden = false;
}

const hideMessage = () => (byId("outcome").hidden = true);

// For a change that has no form in which to show its refusal.
async function quickChange(sent) {
  const refusal = await sent;
  if (refusal) showMessage(html("b", null, "Not changed. "), refusal.message);
}

function showOutcome(before) {
  const moved = report.LISTED.filter(({ id, status }) => before.get(id) !== status);
  const counts = Object.entries(report.DATA.statuses).flatMap(([status, label]) => {
    const members = moved.filter((member) => member.status === status);
    const show = () => selectAndShow(idsOf(members));
    return members.length ? [button(`${members.length.toLocaleString("en-US")} ${label.toLowerCase()}`, show, { class: `pill ${status}`, title: "Select them" })] : [];
  });
  showMessage(html("b", null, "Saved. "), counts.length ? ["Changed to ", counts] : "No member's status changed.");
}

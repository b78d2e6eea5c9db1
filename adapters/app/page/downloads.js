// Every output, made when it is asked for.

async function download(name, members) {
  const query = members ? `?${new URLSearchParams({ members: members.join(",") })}` : "";
  const address = URL.createObjectURL(await (await request(`outputs/${encodeURIComponent(name)}${query}`)).blob());
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

function downloadRow({ name, label }, membersOf = () => null) {
  const note = html("div");
  const start = button("Download", async () => {
    Object.assign(start, { disabled: true, textContent: "Preparing…" });
    redraw(note, await download(name, membersOf()).then(() => null, (error) => refusalNote(error.message)));
    Object.assign(start, { disabled: false, textContent: "Download" });
  }, { "aria-label": `Download ${name}` });
  return html("li", null, html("span", null, html("b", null, label), html("small", null, name), note), start);
}

function showDownloads() {
  const { outputs, settings, settings_in_force: inForce } = app.state;
  const isPackage = ({ name }) => name.endsWith(".pdf");
  const ids = idsOf(selection.members);
  const scope = html("select", { "aria-label": "Members in the calculations" },
    html("option", { value: "" }, "The failures, and the worst of each group of like members"),
    ids.length > 0 && html("option", { value: "selected" }, `The selection: ${fewOf(ids, 2)}`));
  const nameProject = () => {
    byId("downloads").close();
    openPanel("settings");
  };
  const isNamed = settingIn(settings, "project.name") ?? settingIn(inForce, "project.name");
  redraw(byId("downloads"),
    html("header", null, html("h2", null, "Download"), button("Close", () => byId("downloads").close())),
    freshness() === "stale" && html("p", { class: "warning" }, "These are the last good results, which are out of date."),
    html("h3", null, "Calculations to stamp"), scope,
    !isNamed && html("p", { class: "muted why" }, "The title block is empty. ", button("Name the project", nameProject, { class: "link" })),
    html("ul", { class: "listing" }, outputs.filter(isPackage).map((output) => downloadRow(output, () => (scope.value ? ids : null)))),
    html("h3", null, "The whole building"),
    html("ul", { class: "listing" }, outputs.filter((output) => !isPackage(output)).map((output) => downloadRow(output))));
  byId("downloads").showModal();
}

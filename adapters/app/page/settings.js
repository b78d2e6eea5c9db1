// The Settings panel: the project, the run, and the rows that speak of whole floors, decks and every beam.

const RUN_GROUPS = [[null, ["method", "code", "concrete_code", "units", "live_limit", "total_limit"]]];
const FLOOR_GROUPS = [[null, ["deck", ...FLOOR_LOADS, "reduce_live"]], ["Vibration", VIBRATION], ["Concrete", ["fc", "fy", "cover", "analysis"]]];
const DECK_GROUPS = [[null, ["profile", "kind", "total_depth", "fc", "density"]], ["Ribs", ["rib_depth", "rib_width", "rib_width_bottom", "rib_pitch", "gauge"]]];

// A key such as project.name may be stored whole, or in its table.
function settingIn(settings, name) {
  const [table, ...rest] = name.split(".");
  const value = settings?.[name] ?? settings?.[table]?.[rest.join(".")];
  return value == null || value === "" ? undefined : String(value);
}

function settingsForm(key, fields, groups) {
  const send = (values) => edit({ action: "settings", values });
  const about = ({ name }) => {
    const saved = settingIn(app.state.settings, name);
    return { present: saved ?? settingIn(app.state.settings_in_force, name), reset: saved != null && (() => send({ [name]: "" })) };
  };
  return form(key, fields, send, { groups, about, submit: "Save" });
}

function rowForm(table, { id, level = null }, groups) {
  const send = (values) => edit({ action: "set", table, ids: [id], level, values });
  const saved = app.state.edits.find((row) => row.table === table && row.id === id && (row.level ?? null) === level)?.values ?? {};
  const about = ({ name }) => (saved[name] ? { present: saved[name], reset: () => send({ [name]: "" }) } : {});
  return form(`row:${table}`, fieldsOf(table), send, { groups, about, submit: "Save" });
}

// Which floor and which deck the forms speak of.
const subjects = { slabs: "*", decks: "" };

function subjectRow(table, label, control) {
  control.value = subjects[table];
  build(control, { id: `subject-${table}`, input: () => {
    subjects[table] = control.value;
    drawPanels();
  } }, []);
  return html("div", { class: "field" }, html("label", { for: control.id }, html("b", null, label)), html("span", { class: "control" }, control));
}

function floorsForm() {
  const levels = report?.LEVELS.map(({ name }) => name).filter((name) => name !== report.DATA.noLevel) ?? [];
  if (!levels.includes(subjects.slabs)) subjects.slabs = "*";
  return [
    html("p", { class: "muted why" }, "A deck lays a floor over the level's steel, wherever the model has none."),
    subjectRow("slabs", "Level", html("select", null, html("option", { value: "*" }, "Every level"), levels.map((name) => html("option", { value: name }, name)))),
    rowForm("slabs", { id: "*", level: subjects.slabs }, FLOOR_GROUPS),
  ];
}

function decksForm() {
  const known = fieldsOf("beams").find(({ name }) => name === "deck");
  const id = subjects.decks.trim();
  return [
    subjectRow("decks", "Deck's name", html("input", { autocomplete: "off", placeholder: "Old or new", list: known?.choices.length > 0 && suggestionsFor(known) })),
    id && rowForm("decks", { id }, DECK_GROUPS),
  ];
}

function settingsPanel() {
  const part = (key, title, content, isOpen) => html("section", { id: `${key}-settings` }, fold(`settings:${key}`, html("b", null, title), content, isOpen));
  const project = (app.fields.project ?? []).map((field) => ({ ...field, name: field.name.includes(".") ? field.name : `project.${field.name}` }));
  const isCase = ({ name }) => name.startsWith("cases.");
  const settings = app.fields.settings ?? [];
  return [
    part("project", "Project, for the title block", settingsForm("project", project), true),
    part("run", "Codes, units and analysis", settingsForm("run", settings.filter((field) => !isCase(field)), RUN_GROUPS)),
    settings.some(isCase) && part("cases", "Load cases", settingsForm("cases", settings.filter(isCase))),
    part("floors", "Floors and their loads", floorsForm()),
    part("decks", "Decks", decksForm()),
    part("beams", "Every beam", [html("p", { class: "muted why" }, "For beams that are not given values of their own."), rowForm("beams", { id: "*" }, BEAM_GROUPS)]),
  ];
}

// Forms. A panel is drawn again whenever results arrive, so what was typed, refused or unfolded is kept here, by key.

const drafts = new Map();
const refusals = new Map();
const unfolded = new Map();

function forget(prefix) {
  for (const kept of [drafts, refusals]) for (const key of [...kept.keys()]) if (key.startsWith(prefix)) kept.delete(key);
}

const refusalNote = (message, id) => message && html("p", { class: "refusal", role: "alert", id }, message);

// Sends a change, and keeps its refusal under `key`.
async function attempt(key, send) {
  refusals.delete(key);
  const sent = drafts.get(key) ?? {};
  const refusal = await send();
  const typedSince = Object.entries(drafts.get(key) ?? {}).filter(([name, text]) => text !== sent[name]);
  if (refusal) refusals.set(key, refusal);
  else drafts.set(key, Object.fromEntries(typedSince));
  await drawPanels();
  if (!refusal) return;
  document.querySelector(`[data-key="${CSS.escape(key)}"] [aria-invalid]`)?.focus();
  document.querySelector(`[data-key="${CSS.escape(key)}"] .refusal`)?.scrollIntoView({ block: "nearest" });
}

const button = (label, click, attributes) => html("button", { type: "button", click, ...attributes }, label);

// It is disabled while the verdicts on screen are being replaced.
const changeButton = (label, click, attributes) => button(label, click, { "data-changes": "", disabled: freshness() === "checking" && "", ...attributes });

function action(key, label, send, attributes) {
  return html("div", { class: "action", "data-key": key }, changeButton(label, () => attempt(key, send), attributes), refusalNote(refusals.get(key)?.message));
}

function fold(key, title, content, isOpen = false) {
  const heading = html("summary", { click: () => unfolded.set(key, !details.open) }, title);
  const details = html("details", { class: "fold", open: (unfolded.get(key) ?? isOpen) && "" }, heading, content);
  return details;
}

// There are thousands of sections, so each list is made once.
const suggestionLists = new Map();

function suggestionsFor({ choices }) {
  const key = JSON.stringify(choices);
  if (!suggestionLists.has(key)) {
    const id = `suggestions-${suggestionLists.size}`;
    byId("suggestions").append(html("datalist", { id }, choices.map(({ value, label }) => html("option", { value }, label !== value && label))));
    suggestionLists.set(key, id);
  }
  return suggestionLists.get(key);
}

// `present` is the value in force, and `reset` takes back a value that was set in the app.
function fieldRow(key, field, { present, reset } = {}) {
  const { name, label, unit, choices = [], example } = field;
  const [id, refusal] = [`${key}:${name}`.replaceAll(" ", "_"), refusals.get(key)];
  const isRefused = refusal?.field === name;
  // What is typed must not pass for a value that the verdicts rest on.
  const markUnsaved = () => control.classList.toggle("unsaved", control.value !== (field.value ?? ""));
  function input() {
    drafts.set(key, { ...drafts.get(key), [name]: control.value });
    markUnsaved();
  }
  const shared = { id, name, input, "aria-invalid": isRefused && "true", "aria-describedby": isRefused && `${id}:refusal` };
  const chosen = choices.find(({ value }) => value === present)?.label ?? present;
  const isMenu = choices.length > 0 && (!field.open || name === "profile"); // the catalogue is for browsing
  const control = isMenu
    ? html("select", shared, html("option", { value: "" }, chosen ?? "Choose…"), choices.map(({ value, label }) => html("option", { value }, label)))
    : html(field.long ? "textarea" : "input", {
      ...shared, autocomplete: "off", spellcheck: String(Boolean(field.long)), class: present != null && "in-force",
      placeholder: present?.replace(` ${unit}`, (text) => (unit ? "" : text)) ?? (example && `e.g. ${example}`), list: choices.length > 0 && suggestionsFor(field),
    });
  control.value = drafts.get(key)?.[name] ?? field.value ?? "";
  markUnsaved();
  const isWide = field.long || (isMenu && choices.some((choice) => choice.label.length > 22));
  return html("div", { class: joined(["field", isWide && "whole", reset && "own"], " ") },
    html("label", { for: id, title: field.help }, label),
    html("span", { class: "control" }, control, unit && html("span", { class: "unit" }, unit)),
    reset && html("span", { class: "reset" }, "Set in the app. ", changeButton("Take back", () => attempt(key, reset), { class: "link", "aria-label": `Take back ${label}` })),
    isRefused && refusalNote(refusal.message, `${id}:refusal`));
}

// `groups` are [title, names], of which the first has no title. The other fields go under "More".
function grouped(key, fields, groups, row) {
  const named = (names) => names.flatMap((name) => fields.filter((field) => field.name === name));
  const rest = fields.filter(({ name }) => !groups.some(([, names]) => names.includes(name)));
  return [...groups.map(([title, names]) => [title, named(names)]), ["More", rest]].map(([title, members]) => {
    if (members.some(({ name }) => name === refusals.get(key)?.field)) unfolded.set(`${key}:${title}`, true);
    return members.length > 0 && (title ? fold(`${key}:${title}`, title, members.map(row)) : members.map(row));
  });
}

// `send` is given the fields that were filled in, and the value of the button that was pressed.
function form(key, fields, send, { submit = "Apply", groups, about = () => ({}), buttons } = {}) {
  const row = (field) => fieldRow(key, field, about(field));
  const refusal = refusals.get(key);
  function submitted(event) {
    event.preventDefault();
    const typed = [...new FormData(event.target)].map(([name, text]) => [name, text.trim()]).filter(([, text]) => text);
    attempt(key, () => (typed.length ? send(Object.fromEntries(typed), event.submitter?.value) : new Refusal("Fill in a value first.")));
  }
  return html("form", { class: "inputs", "data-key": key, submit: submitted },
    groups ? grouped(key, fields, groups, row) : fields.map(row),
    html("div", { class: "submit" },
      !fields.some(({ name }) => name === refusal?.field) && refusalNote(refusal?.message),
      changeButton(submit, null, { type: "submit", class: "primary" }), buttons));
}

function redraw(element, ...content) {
  const { id, selectionStart, selectionEnd } = element.contains(document.activeElement) ? document.activeElement : {};
  const top = element.scrollTop;
  element.replaceChildren();
  build(element, null, content);
  element.scrollTop = top;
  const focused = id && byId(id);
  if (focused) focused.focus({ preventScroll: true });
  if (focused && selectionStart != null) focused.setSelectionRange(selectionStart, selectionEnd);
}

const fewOf = (names, most = 4) => names.slice(0, most).join(", ") + (names.length > most ? ` and ${(names.length - most).toLocaleString("en-US")} more` : "");

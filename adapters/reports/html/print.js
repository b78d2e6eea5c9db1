// Printing: the summary, plans and the chosen sheets, whether asked for by the button or by the browser's own command.

// The browser does not wait before printing, so a calculation is unpacked when its member is chosen.
class ChosenSheets {
  constructor() {
    this.calculations = new Map();
  }

  label(member) {
    return `Print the sheet of ${member.id}`;
  }

  has(member) {
    return this.calculations.has(member);
  }

  async set(member, wanted) {
    if (!wanted) return this.calculations.delete(member);
    this.calculations.set(member, null);
    const calculation = await calculationOf(member);
    if (this.has(member)) this.calculations.set(member, calculation);
  }
}

function printedPlan(level, slabView) {
  const plan = new Plan(level, { slabView });
  if (!plan.members.length) return null;
  const { left, top, right, bottom } = plan.bounds;
  const height = Math.min(Math.max((796 * (bottom - top)) / (right - left || 1) + 104, 300), 1060);
  return html("section", { class: "printed-plan" },
    html("h1", null, joined([level.name, plan.slabs.what && SLAB_VIEWS[slabView]])),
    html("p", { class: "muted" }, levelNote(level)),
    plan.show(plan.fitted(900, height)).element,
    document.querySelector("#plan-pane .legend").cloneNode(true),
    plan.slabs.legend());
}

function levelNote({ members }) {
  const counts = RANKS.map((status) => [members.filter((member) => member.status === status && !member.apart).length, DATA.statuses[status]]);
  counts.push([members.filter((member) => member.apart).length, "counted apart"]);
  return joined([...counts.map(([count, label]) => count && `${count} ${label.toLowerCase()}`), TURN_NOTE]);
}

// `current` gives the level on screen, what is shown of its slabs, and the open sheet as a list of one [member, calculation] or none.
function setUpPrinting(chosen, current) {
  const dialog = byId("print-dialog");
  const options = dialog.querySelector("form").elements;
  const sheets = () => [...new Map([...chosen.calculations, ...current().sheets])];
  let folded = [];

  byId("print").onclick = () => {
    byId("chosen-count").textContent = plural(sheets().length, "calculation sheet");
    dialog.returnValue = "";
    dialog.showModal();
  };
  dialog.onclose = async () => {
    await Promise.all(unpacking.values());
    if (dialog.returnValue === "print") window.print();
  };
  onWindow("beforeprint", () => {
    const levels = { all: LEVELS, current: [current().level].filter(Boolean), none: [] }[options.plans.value];
    const ready = options.sheets.checked ? sheets().filter(([, calculation]) => calculation) : [];
    document.body.classList.toggle("without-summary", !options.summary.checked);
    byId("printed").replaceChildren();
    build(byId("printed"), null, [levels.map((level) => printedPlan(level, current().slabView)), ready.map((entry) => sheetOf(...entry))]);
    folded = [...document.querySelectorAll("details:not([open])")];
    for (const details of folded) details.open = true;
  });
  onWindow("afterprint", () => {
    byId("printed").replaceChildren();
    for (const details of folded) details.open = false;
  });
}

// The address holds what is on screen, so that any view can be linked to and Back works.

const HAS_PLAN = !byId("members").classList.contains("no-plan");
const chosen = new ChosenSheets();
const viewer = new Viewer(byId("plan"), pick);
const list = new MemberList({ chosen, onPick: pick, onHover: hover });
const closing = new AbortController();
let state = {};
let openSheet = [];

// The app closes a report to open the next, and adds its own controls to what is announced.
const onWindow = (name, listener) => addEventListener(name, listener, { signal: closing.signal });
const announce = (name, detail) => closing.signal.aborted || dispatchEvent(new CustomEvent(name, { detail }));

function readAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  const asked = Object.fromEntries(address);
  const member = findMember(asked.member);
  const issue = Object.hasOwn(DATA.issues, asked.issue) ? Number(asked.issue) : null;
  const status = RANKS.includes(asked.status) ? asked.status : "";
  const search = asked.search ?? (asked.member && !member ? asked.member : "");
  const filter = { issue, status, search };
  const isFiltered = issue != null || status || search;
  const named = LEVEL_NAMED.get(asked.level);
  const first = member ?? (named ? null : (LISTED.find(matcher(filter)) ?? LISTED[0]));
  const fallback = member || named || isFiltered ? "members" : "summary";
  return {
    ...filter,
    member,
    slabView: Object.hasOwn(SLAB_VIEWS, asked.show) ? asked.show : "",
    view: byId(asked.view)?.classList.contains("view") ? asked.view : fallback,
    level: LEVEL_NAMED.get(first?.level) ?? named ?? LEVELS[0],
    allLevels: !HAS_PLAN || (address.has("all") ? asked.all === "1" : Boolean(isFiltered && !named)),
  };
}

function go(change, { replace = false } = {}) {
  const { level, allLevels, issue, status, search, member, slabView } = { ...state, ...change };
  const fields = { member: member?.id, level: level?.name, all: allLevels && HAS_PLAN ? 1 : null, issue, status, search, show: slabView };
  const address = `#${new URLSearchParams(Object.entries(fields).filter(([, value]) => value != null && value !== ""))}`;
  if (replace) location.replace(address);
  else location.hash = address;
  render();
}

function pick(member) {
  if (member) go({ member, level: LEVEL_NAMED.get(member.level) ?? state.level });
}

function hover(member) {
  viewer.plan?.mark(viewer.plan.hover, member?.level === state.level.name ? member : null);
}

function matcher({ issue, status, search }) {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const text = (m) => (m.text ??= joined([m.id, m.globalId, m.tag, m.mark, m.section, m.level, DATA.kinds[m.kind], m.governing, m.title, m.reason, m.review?.text]).toLowerCase());
  return (member) =>
    (issue == null || member.issue === issue) && (!status || member.status === status) && words.every((word) => text(member).includes(word));
}

function render() {
  if (state.address === location.hash) return;
  const before = state;
  state = { ...readAddress(), address: location.hash };
  document.body.dataset.view = state.view;
  for (const tab of document.querySelectorAll("[data-tab]")) tab.ariaCurrent = tab.dataset.tab === state.view ? "page" : null;
  if (state.view !== before.view) scrollTo(0, 0);
  if (state.view === "members") renderMembers(before);
  if (state.member !== before.member) renderSheet(state.member);
  announce("viewchange", { state, before });
}

function renderMembers(before) {
  const { level, allLevels, issue, member } = state;
  const wanted = matcher(state);
  byId("members").classList.toggle("reading", Boolean(member));
  byId("members").classList.toggle("one-level", !allLevels || LEVELS.length === 1);
  byId("status").value = state.status;
  byId("search").value = state.search;
  byId("all-levels").checked = allLevels;
  Object.assign(byId("issue"), { hidden: issue == null, textContent: DATA.issues[issue] ?? "" });
  const listDependsOn = ["view", "allLevels", "issue", "status", "search", ...(allLevels ? [] : ["level"])];
  if (listDependsOn.some((key) => state[key] !== before[key])) list.show((allLevels ? LISTED : level.members).filter(wanted));
  list.sync(member);
  const place = list.members.indexOf(member);
  byId("previous").disabled = place < 1;
  byId("next").disabled = place === list.members.length - 1;
  if (!HAS_PLAN) return;
  byId("level").value = LEVELS.indexOf(level);
  byId("level-note").textContent = levelNote(level);
  byId("level-up").disabled = level === LEVELS[0];
  byId("level-down").disabled = level === LEVELS.at(-1);
  viewer.open(level, wanted, member, state.slabView);
  showSlabControls(viewer.plan, level, state.slabView, (slabView) => go({ slabView }));
}

async function renderSheet(member) {
  openSheet = [];
  byId("sheet").replaceChildren();
  if (!member) return;
  byId("choose").checked = chosen.has(member);
  if (!window.DecompressionStream) return byId("sheet").append("Calculation sheets need a browser from 2023 or later.");
  const calculation = await calculationOf(member);
  if (member !== state.member || closing.signal.aborted) return;
  openSheet = [[member, calculation]];
  byId("sheet").replaceChildren(sheetOf(member, calculation));
  byId("sheet").scrollTop = 0;
  announce("sheetopen", member);
}

function bindControls() {
  const goToLevel = (index) => go({ level: LEVELS[index], member: null });
  const step = (by) => pick(list.members[list.members.indexOf(state.member) + by]);
  byId("level").onchange = ({ target }) => goToLevel(target.value);
  byId("level-up").onclick = () => goToLevel(LEVELS.indexOf(state.level) - 1);
  byId("level-down").onclick = () => goToLevel(LEVELS.indexOf(state.level) + 1);
  byId("zoom-in").onclick = () => viewer.zoom(1.5);
  byId("zoom-out").onclick = () => viewer.zoom(1 / 1.5);
  byId("zoom-fit").onclick = () => viewer.fit();
  byId("search").oninput = ({ target }) => go({ search: target.value, allLevels: state.allLevels || !state.search }, { replace: true });
  byId("status").onchange = ({ target }) => go({ status: target.value });
  byId("all-levels").onchange = ({ target }) => go({ allLevels: target.checked });
  byId("issue").onclick = () => go({ issue: null });
  byId("close-sheet").onclick = () => go({ member: null });
  byId("previous").onclick = () => step(-1);
  byId("next").onclick = () => step(1);
  byId("choose").onchange = ({ target }) => {
    chosen.set(state.member, target.checked);
    list.sync();
  };
  onWindow("keydown", ({ key }) => key === "Escape" && state.member && !document.querySelector("dialog[open]") && go({ member: null }));
  onWindow("hashchange", render);
}

function drawKeyPlans() {
  const frames = document.querySelectorAll(".thumbnail");
  const [width, height] = frames.length === 1 ? [560, 400] : frames.length === 2 ? [280, 260] : [280, 200];
  for (const frame of frames) {
    const plan = new Plan(LEVELS[frame.dataset.level], { annotated: false });
    frame.append(plan.show(plan.fitted(width, height)).element);
  }
}

bindControls();
setUpPrinting(chosen, () => ({ level: state.level, slabView: state.slabView, sheets: openSheet }));
drawKeyPlans();
render();

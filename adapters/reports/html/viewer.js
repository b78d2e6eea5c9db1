// The plan on screen, which pans, zooms and picks, and the list of members beside it.

class Viewer {
  constructor(frame, onPick) {
    Object.assign(this, { frame, onPick, pointers: new Map(), tip: byId("tip") });
    build(frame, {
      pointerdown: (event) => this.press(event),
      pointermove: (event) => this.move(event),
      pointerup: (event) => this.release(event),
      pointercancel: (event) => this.pointers.delete(event.pointerId),
      pointerleave: () => this.describe(null),
    }, []);
    frame.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), this.pixel(event));
    }, { passive: false });
    new ResizeObserver(() => this.resize()).observe(frame);
  }

  open(level, wanted, selected, slabView) {
    if (this.level !== level) {
      this.plan?.element.remove();
      [this.level, this.plan, this.moved] = [level, new Plan(level), false];
      this.frame.append(this.plan.element);
    }
    this.plan.showSlabs(slabView);
    this.plan.keepOnly((member) => member === selected || wanted(member));
    this.plan.mark(this.plan.halo, selected);
    this.describe(null);
    this.resize();
    if (selected?.shape) this.reveal(selected.shape.centre);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.frame;
    if (!this.plan || !width) return;
    const old = this.view;
    const kept = this.moved && { ...old, width, height, x: old.x + (width - old.width) / 2, y: old.y + (height - old.height) / 2 };
    this.view = kept || this.plan.fitted(width, height);
    this.plan.show(this.view);
  }

  fit() {
    this.moved = false;
    this.resize();
  }

  // Where the plan was moved to, told by the building's origin, since other results may be drawn from another point.
  get place() {
    if (!this.moved) return null;
    const [x, y] = toPlan([0, 0])[0].map((along) => along * this.view.scale);
    return { ...this.view, x: this.view.x + x, y: this.view.y + y };
  }

  set place(place) {
    if (!place || !this.plan) return;
    const [x, y] = toPlan([0, 0])[0].map((along) => along * place.scale);
    [this.view, this.moved] = [{ ...place, x: place.x - x, y: place.y - y }, true];
    this.resize();
  }

  reveal(point) {
    const [x, y] = this.plan.toScreen(point);
    const { width, height } = this.view;
    if (x < 0 || y < 0 || x > width || y > height) this.pan(width / 2 - x, height / 2 - y);
  }

  pan(dx, dy) {
    this.glide({ x: this.view.x + dx, y: this.view.y + dy });
  }

  zoom(factor, [px, py] = [this.view.width / 2, this.view.height / 2]) {
    const { x, y, scale, width, height } = this.view;
    const next = Math.min(Math.max(scale * factor, this.plan.fitted(width, height).scale / 3), 20);
    this.glide({ scale: next, x: px - ((px - x) * next) / scale, y: py - ((py - y) * next) / scale });
  }

  // Many events may come in one frame, and it is drawn once.
  glide(change) {
    [this.view, this.moved] = [{ ...this.view, ...change }, true];
    this.describe(null);
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.plan.show(this.view));
  }

  pixel(event) {
    const { left, top } = this.frame.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  press(event) {
    if (event.button) return;
    this.frame.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, this.pixel(event));
    this.dragged = this.pointers.size > 1;
  }

  move(event) {
    const [from, to] = [this.pointers.get(event.pointerId), this.pixel(event)];
    if (!from) return this.describe(this.plan.memberAt(to), to, this.plan.laidAt(to));
    if (!this.dragged && distance(from, to) < 4) return;
    this.dragged = true;
    const other = [...this.pointers.values()].find((point) => point !== from);
    if (other) this.zoom(distance(other, to) / (distance(other, from) || 1), other);
    else this.pan(to[0] - from[0], to[1] - from[1]);
    this.pointers.set(event.pointerId, to);
  }

  release(event) {
    if (this.pointers.delete(event.pointerId) && !this.dragged) this.onPick(this.plan.memberAt(this.pixel(event)), event);
  }

  describe(member, [x, y] = [0, 0], panel = null) {
    this.tip.hidden = !member && !panel;
    this.frame.classList.toggle("over", Boolean(member));
    this.plan?.mark(this.plan.hover, member);
    if (this.tip.hidden) return;
    const outcome = member && joined([DATA.statuses[member.status], ratioText(member.ratio)], " ");
    const [name, text] = member ? [joined([member.id, member.section]), joined([outcome, member.title, member.figures])] : [panel.id, laidText(panel)];
    this.tip.replaceChildren(html("b", null, name), html("br"), text);
    this.tip.style.left = `${Math.max(0, Math.min(x + 14, this.view.width - this.tip.offsetWidth - 4))}px`;
    this.tip.style.top = `${Math.min(y + 16, this.view.height - this.tip.offsetHeight - 4)}px`;
  }
}

const PAGE = 150;

// Rows are made a page at a time, as the list is scrolled.
class MemberList {
  constructor({ chosen, onPick, onHover }) {
    Object.assign(this, { chosen, onPick, onHover, members: [], key: "rank", descending: false });
    this.body = document.querySelector("#rows tbody");
    for (const button of document.querySelectorAll("[data-sort]")) button.onclick = () => this.sortBy(button.dataset.sort);
    byId("more").onclick = () => this.extend();
    byId("choose-all").onchange = ({ target }) => {
      for (const member of this.members) this.chosen.set(member, target.checked);
      this.sync();
    };
    new IntersectionObserver(([entry]) => entry.isIntersecting && this.extend()).observe(byId("more"));
  }

  show(members) {
    const { key } = this;
    const order = key === "rank" ? (a, b) => a.index - b.index
      : key === "ratio" ? (a, b) => (a.ratio ?? -1) - (b.ratio ?? -1)
      : (a, b) => collator.compare(a[key] ?? "", b[key] ?? "");
    this.members = [...members].sort((a, b) => (this.descending ? order(b, a) : order(a, b)));
    for (const button of document.querySelectorAll("[data-sort]")) {
      const direction = this.descending ? "descending" : "ascending";
      button.parentElement.setAttribute("aria-sort", button.dataset.sort === key ? direction : "none");
    }
    this.body.replaceChildren();
    byId("rows").scrollTop = 0;
    byId("choose-all").checked = false;
    byId("count").textContent = `${members.length.toLocaleString("en-US")} of ${plural(LISTED.length, "member")}`;
    this.extend();
  }

  get place() {
    return { key: this.key, descending: this.descending, rows: this.body.rows.length, top: byId("rows").scrollTop };
  }

  set place({ key, descending, rows, top }) {
    Object.assign(this, { key, descending });
    this.show(this.members);
    while (this.body.rows.length < Math.min(rows, this.members.length)) this.extend();
    byId("rows").scrollTop = top;
  }

  sortBy(key) {
    this.descending = key === this.key ? !this.descending : key === "ratio";
    this.key = key;
    this.show(this.members);
  }

  extend() {
    const done = this.body.rows.length;
    this.body.append(...this.members.slice(done, done + PAGE).map((member) => this.row(member)));
    byId("more").hidden = this.body.rows.length === this.members.length;
    this.sync();
  }

  sync(current = this.current) {
    this.current = current;
    [...this.body.rows].forEach((row, index) => {
      row.classList.toggle("current", this.members[index] === current);
      row.querySelector("input").checked = this.chosen.has(this.members[index]);
    });
  }

  row(member) {
    const tick = html("input", { type: "checkbox", "aria-label": this.chosen.label(member) });
    tick.onchange = () => this.chosen.set(member, tick.checked);
    const link = memberLink(member.id);
    link.onclick = (event) => event.preventDefault();
    const why = member.status === "fail" || member.status === "pass" ? member.title : sentence(member.reason ?? member.title);
    const events = { click: (event) => this.onPick(member, event), pointerenter: () => this.onHover(member), pointerleave: () => this.onHover(null) };
    return html("tr", { class: member.status, "data-id": member.id, ...events },
      html("td", { click: (event) => event.stopPropagation() }, tick),
      html("td", { title: member.id }, link),
      html("td", { class: "by-level" }, member.level),
      html("td", { title: member.section }, member.section ?? DATA.kinds[member.kind]),
      html("td", null, pill(member.status), reviewMark(member)),
      html("td", { class: "by-ratio" }, ratioText(member.ratio)),
      html("td", { title: joined([member.title, member.reason], ": ") }, why));
  }
}

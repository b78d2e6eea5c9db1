// What the checks still need, in the server's order: the answer that settles most members first.

function placingCard({ message, choices }) {
  return html("section", { class: "question placing" },
    html("h2", null, "Where does the analysis model lie?"),
    html("p", { class: "muted" }, sentence(message)),
    choices.map((choice, index) => html("div", { class: "choice" },
      html("span", null, html("b", null, sentence(choice.label)), html("small", null, sentence(choice.grounds))),
      action(`placing:${index}`, "Use this", () => edit(choice.edit), { class: !index && "primary" }))));
}

function questionCard(question, index) {
  const { key, title, why, members, count, fields } = question;
  const send = (values) => edit({ ...question.edit, values: { ...question.edit.values, ...values } });
  const show = report && members.length > 0 && button("Show them", () => selectAndShow(members, { stay: true }));
  const level = report?.LEVELS.find(({ laid }) => laid.some(({ id }) => question.edit.ids?.includes(id)));
  const showPanel = level && button("Show the panel", () => {
    select([], question.edit.ids);
    selection.stay = true;
    report.go({ level, member: null });
  });
  const heading = [html("b", null, title), count > 0 && html("span", { class: "pill incomplete" }, plural(count, "member"))];
  const answer = fields.length
    ? form(`question:${key}`, fields, send, { submit: "Save and check", buttons: showPanel || show })
    : html("div", { class: "submit" }, changeButton("Add a file…", () => byId("choose-files").click(), { class: "primary" }), show);
  return html("section", { class: "question", "data-question": key },
    fold(`question:${key}`, heading, [why && html("p", { class: "muted why" }, sentence(why)), answer], index === 0));
}

function questionsPanel() {
  const { questions, placing, counts } = app.state;
  if (questions.length || placing) return [placing && placingCard(placing), questions.map(questionCard)];
  const open = (counts?.incomplete ?? 0) + (counts?.out_of_scope ?? 0);
  return html("section", null,
    html("h2", null, "No questions"),
    html("p", { class: "muted" }, open
      ? [`${plural(open, "member")} still ${open === 1 ? "has" : "have"} no verdict. The `, html("a", { href: "#view=summary" }, "summary"), " says why."]
      : "No check waits on an input."),
    html("p", { class: "muted" }, "Click a member to read its calculation and to change it."));
}

// The calculation package. Every word of the project comes in as data, and nothing here evaluates it.

#import "parts.typ": *
#import "member.typ": in-full, on-one-page

#let data = json(bytes(sys.inputs.document))
#let (paper, large-paper) = if data.metric { ("a4", "a3") } else { ("us-letter", "us-tabloid") }

#let title-block(subject) = {
  let field(name, value, size: 8pt) = stack(spacing: 3pt, text(size: 5.5pt, fill: muted, tracking: 0.4pt, upper(name)), text(size: size, value))
  let block = data.block
  set par(leading: 0.3em)
  grid(
    columns: (1.1fr, 1.1fr, 0.9fr, 0.8fr, 1.5fr), rows: (23pt, 21pt), inset: (x: 4pt, y: 3pt), align: top, stroke: 0.5pt + ink,
    grid.cell(colspan: 3, field("Project", strong(block.name), size: if block.name.len() > 56 { 7pt } else { 10pt })),
    field("Number", block.number),
    field("Subject", strong(subject), size: if subject.len() > 24 { 7pt } else { 11pt }),
    field("Engineer", block.engineer), field("Checker", block.checker), field("Date", block.date),
    field("Page", context counter(page).display("1 of 1", both: true)),
    field("Program", block.program),
  )
}
#let sheet(subject, ..style, body) = page(header: title-block(subject), ..style, body)

#set document(title: (data.block.name, "Structural calculations").filter(each => each != "").join(": "), date: none)
#set page(paper: paper, margin: (left: 50pt, right: 36pt, top: 78pt, bottom: 30pt), header-ascent: 10pt)
#set text(font: "Libertinus Serif", size: 9pt, fill: ink, number-type: "lining", hyphenate: false)
#set par(leading: 0.5em, spacing: 7pt)
#set block(spacing: 7pt)
#set list(spacing: 4.5pt)
#show heading.where(level: 1): set text(size: 15pt)
#show heading.where(level: 2): set text(size: 10.5pt)
#show heading.where(level: 2): set block(above: 12pt, below: 5pt)

#sheet("Cover", layout(room => fitted({
  let cover = data.cover
  v(56pt)
  text(size: 11pt, tracking: 2pt, fill: muted)[STRUCTURAL CALCULATIONS]
  block(above: 14pt, below: 14pt, par(leading: 12pt, text(size: 28pt, weight: "bold", if cover.name == "" [Floor framing and slabs] else { cover.name })))
  text(size: 11pt, cover.basis)
  v(8pt)
  line(length: 100%, stroke: 1pt + ink)
  v(8pt)
  let facts = (("Project number", cover.number), ("Engineer", cover.engineer), ("Checker", cover.checker), ("Date", cover.date), ("Program", data.block.program))
  grid(
    columns: (1fr, 170pt), column-gutter: 28pt,
    grid(columns: (90pt, 1fr), inset: (y: 11pt), stroke: (bottom: 0.25pt + rule), ..facts.map(((name, value)) => (text(size: 10pt, fill: muted, name), text(size: 11pt, value))).flatten()),
    rect(width: 100%, height: 170pt, stroke: 0.5pt + rule, align(center + bottom, text(size: 7.5pt, fill: muted)[Engineer's seal and signature])),
  )
  v(14pt)
  heading(level: 2, outlined: false)[Result and scope]
  set text(size: 10pt)
  parts-of(cover.parts)
  par[These calculations cover only the checks that the design criteria list. What is not checked is listed there too.]
}, room)))

#sheet("Contents", {
  heading(outlined: false, bookmarked: true)[Contents]
  show outline.entry.where(level: 1): set text(weight: "bold")
  show outline.entry.where(level: 1): set block(above: 10pt)
  columns(2, gutter: 22pt, outline(title: none, depth: 2, indent: 10pt))
})

#let sections(each) = for section in each {
  heading(level: 2, section.title)
  parts-of(section.parts)
}

#sheet("Design criteria")[= Design criteria
  #sections(data.criteria)]

// A chapter whose first page has a title of its own.
#let chapter(title) = place(hide(heading(title)))

#for (index, plan) in data.plans.enumerate() {
  sheet("Plan: " + plan.title, paper: large-paper, flipped: true, margin: (left: 44pt, right: 34pt, top: 72pt, bottom: 24pt), header-ascent: 4pt, {
    if index == 0 { chapter[Framing plans] }
    place(hide(heading(level: 2, plan.title)))
    place(center + top, drawing(plan.svg, width: 1110pt))
    place(bottom, grid(
      columns: (auto, 1fr), column-gutter: 30pt, align: bottom,
      stack(spacing: 5pt, box(inset: (bottom: 5pt), stroke: (bottom: 1.2pt), text(size: 13pt, weight: "bold", "Framing plan: " + plan.title)), [Scale #plan.scale on #if data.metric [A3] else [11 × 17 in] paper]),
      text(size: 8pt)[
        Along each beam: its size, \[studs, by segment, or \@ their spacing\] and c = camber#if data.metric [, in mm]. Opposite is its mark.
        A *bold* mark has a calculation in this package. Half arrows show the span of the deck, with its tag from the design criteria. \
        #text(fill: colours.fail)[*Heavy red*] fails, as does a tinted panel or bay. #text(fill: colours.incomplete)[Dashed amber] is incomplete or out of scope.
        These plans are a key to the calculations, and are not for construction. #plan.note
      ],
    ))
  })
}

#if data.schedule != () {
  sheet("Member schedule")[= Member schedule
    A reaction is the largest at any support, in any of the combinations. Page is that of the member's calculation.
    #sections(data.schedule)]
}

#for (index, member) in data.members.enumerate() {
  sheet(member.mark, {
    if index == 0 { chapter[Calculations] }
    if data.short { on-one-page(member, index) } else { in-full(member, index) }
  })
}

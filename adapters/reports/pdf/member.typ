// Sets one member of calculations.py.

#import "parts.typ": *
#import "maths.typ": equation-of, formula, indent, inline, piece

#let heading-of(member, place) = {
  let colour = colours.at(member.status.status)
  grid(
    columns: (1fr, auto), column-gutter: 12pt, align: horizon,
    [
      #show heading: it => text(size: 15pt, it.body)
      #heading(level: 2, member.id + if member.callout != "" { "\u{2002}" + text(weight: "regular", member.callout) })
      #member-label(place)
      #block(above: 6pt, text(size: 8pt, fill: muted, member.about))
    ],
    box(stroke: 1pt + colour, inset: (x: 8pt, y: 6pt), text(size: 12pt, fill: colour, weight: "bold", member.status.text + if member.ratio != "" { "\u{2002}" + member.ratio })),
  )
}

#let stacked(drawings) = stack(spacing: 2pt, ..drawings.map(drawing.with(width: 100%)))

#let inputs-of(member, count) = {
  set text(size: 7.5pt)
  set par(leading: 0.35em)
  let input((name, value, source)) = grid(
    columns: (auto, 1fr, 7pt), column-gutter: 4pt, align: (left, right, right),
    text(fill: muted, name), value, text(size: 6pt, ..if source == "A" { (fill: colours.incomplete, weight: "bold") } else { (fill: muted) }, source),
  )
  if member.inputs != () {
    caption[Inputs]
    let is-long(each) = each.at(0).len() + each.at(1).len() > 46
    in-columns(member.inputs.filter(each => not is-long(each)).map(input), count, row-gutter: 3.2pt)
    block(above: 3.2pt, in-columns(member.inputs.filter(is-long).map(input), count - 1, row-gutter: 3.2pt))
  }
  if member.properties.len() > 1 {
    caption[Section and material]
    par(leading: 0.6em, member.properties.map(pair => box(inline(..pair))).join([#h(1em) ]))
  }
}

#let title-of(check) = block(above: 9pt, below: 4pt, sticky: true, width: 100%, {
  show heading: it => text(size: 9.5pt, it.body)
  set par(leading: 0.35em)
  block(below: 3pt, width: 100%, stroke: (bottom: 0.6pt + ink), inset: (bottom: 2.5pt), heading(level: 3, outlined: false, bookmarked: true, check.title))
  text(size: 7pt, fill: muted, check.where)
})

#let values-of(said, pairs) = par(leading: 0.45em, hanging-indent: indent, text(fill: muted, size: 6.8pt)[#said: ] + pairs.map(pair => box(inline(..pair))).join([, ]))

#let given-of(check) = {
  set text(size: 7.5pt)
  set par(leading: 0.35em, hanging-indent: indent, spacing: 3pt)
  if check.cut != "" { par(emph(check.cut)) }
  for step in check.given {
    par[#inline(step.symbol, ..step.results)#h(0.5em) #text(fill: muted, size: 6.8pt, step.label + if step.clause != "" { " (" + step.clause + ")" })]
  }
  if check.repeated != () {
    values-of([As above], check.repeated)
  }
}

#let worked(step) = {
  set par(leading: 2.4pt, hanging-indent: indent)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  let since = step.since.map(each => piece(formula(each), broad: step.broad)).join([ and ])
  let clause = if step.clause != "" { " (" + step.clause + ")" }
  let said = text(size: 6.8pt, fill: muted, step.label + clause + if since != none [, since #since] + ":")
  par(said + if step.follows [#h(0.4em) ] else { linebreak() } + equation-of(step))
}

#let step-of(step, sticky: false) = block(sticky: sticky, breakable: false, width: 100%, spacing: 2.2pt, stroke: (top: 0.2pt + rule), inset: (top: 2.2pt), {
  set text(size: 7.5pt)
  if "mirrored" in step { values-of([As for the top, with the same numbers], step.mirrored) } else { worked(step) }
})

#let verdict-of(check) = block(above: 4pt, width: 100%, breakable: false, inset: (x: 4pt, y: 3.5pt), fill: colours.at(check.verdict.status).lighten(92%), {
  set text(size: 8pt)
  set par(leading: 0.35em)
  strong(cell(check.verdict))
  if check.reason != "" { [. #check.reason] }
})

#let gutter = 14pt

#let summary-of(member, place) = {
  heading-of(member, place)
  part-of(member.overview)
  text(size: 8pt, parts-of(member.notes))
  let (section, forces, place, below) = member.sketches
  let details = for each in below { align(center, drawing(each, width: 450pt)) }
  if section + forces != () {
    grid(columns: (320fr, 380fr, 170fr), column-gutter: 10pt, ..(section, forces, place).map(stacked))
    details
    inputs-of(member, 3)
  } else {
    grid(columns: (1fr, 130pt), column-gutter: 20pt, inputs-of(member, 2), stacked(place))
    details
  }
}

#let in-full(member, place) = {
  summary-of(member, place)
  parts-of(member.tables)
  v(4pt)
  columns(2, gutter: gutter, for check in member.checks {
    title-of(check)
    given-of(check)
    // A verdict never stands alone at the top of a column.
    for (index, step) in check.steps.enumerate(start: 1) { step-of(step, sticky: index == check.steps.len()) }
    if check.parts != () { block(sticky: true, width: 100%, text(size: 7.5pt, parts-of(check.parts))) }
    verdict-of(check)
  })
}

// The page ends with as much of the governing check as it has room for, taken from the check's end.
#let on-one-page(member, place) = layout(room => {
  let top = summary-of(member, place)
  let height(body) = measure(body, width: (room.width - gutter) / 2).height + 2.2pt
  if member.checks == () { return block(breakable: false, fitted(top, room)) }
  for check in member.checks {
    let blocks = (block(spacing: 2.2pt, given-of(check)), ..check.steps.map(step-of), verdict-of(check))
    let free = room.height - measure(top, width: room.width).height - 52pt
    // Measuring is slow, so it stops where two columns are full.
    let heights = blocks.map(_ => room.height)
    let filled = 0pt
    for index in range(blocks.len()).rev() {
      if filled > 2 * free and index < blocks.len() - 4 { break }
      heights.at(index) = height(blocks.at(index))
      filled += heights.at(index)
    }
    // Where two columns that start at `first` are best parted, and how deep they then are.
    let parted(first) = range(first + 1, blocks.len() + 1).map(at => (
      at: at, depth: calc.max(heights.slice(first, at).sum(), heights.slice(at).sum(default: 0pt)),
    )).sorted(key: each => each.depth).first()
    let first = calc.max(0, blocks.len() - 4)
    while first > 0 and parted(first - 1).depth <= free { first -= 1 }
    let left-out = if first > 1 { ". The last " + str(blocks.len() - first - 1) + " of its " + str(check.steps.len()) + " equations" }
    let (at, depth) = parted(first)
    let body = {
      top
      title-of(check + (where: check.where + left-out))
      grid(columns: (1fr, 1fr), column-gutter: gutter, blocks.slice(first, at).join(), blocks.slice(at).join())
    }
    block(breakable: false, if depth <= free { body } else { fitted(body, room) })
  }
})

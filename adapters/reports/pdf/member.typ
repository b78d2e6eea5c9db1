// Sets one member of calculations.py.

#import "parts.typ": *
#import "maths.typ": equation-of, formula, inline, piece

#let caption(words) = block(above: 9pt, below: 4pt, sticky: true, text(size: 9pt, weight: "bold", words))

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

#let sketches-of(sketches, size) = {
  let column(drawings) = stack(spacing: 2pt, ..drawings.map(drawing.with(width: 100%)))
  if sketches.left + sketches.right != () {
    align(center, grid(columns: (320pt * size, 430pt * size), column-gutter: 14pt, align: top, column(sketches.left), column(sketches.right)))
  }
  for each in sketches.below { align(center, drawing(each, width: 720pt * size)) }
}

#let inputs-of(member) = {
  set text(size: 7.5pt)
  set par(leading: 0.35em)
  let input((name, value, source)) = grid(
    columns: (auto, 1fr, 7pt), column-gutter: 4pt, align: (left, right, right),
    text(fill: muted, name), value, text(size: 6pt, ..if source == "A" { (fill: colours.incomplete, weight: "bold") } else { (fill: muted) }, source),
  )
  if member.inputs != () {
    caption[Inputs]
    let is-long(each) = each.at(0).len() + each.at(1).len() > 46
    in-columns(member.inputs.filter(each => not is-long(each)).map(input), 3, row-gutter: 3.2pt)
    block(above: 3.2pt, in-columns(member.inputs.filter(is-long).map(input), 2, row-gutter: 3.2pt))
  }
  if member.properties.len() > 1 {
    caption[Section and material]
    par(leading: 0.6em, member.properties.map(pair => box(inline(..pair))).join([#h(1em) ]))
  }
}

#let title-of(check) = block(above: 11pt, below: 5pt, sticky: true, width: 100%, stroke: (bottom: 0.6pt + ink), inset: (bottom: 3pt), {
  show heading: it => text(size: 10pt, it.body)
  grid(columns: (auto, 1fr), column-gutter: 12pt, align: (bottom, right + bottom), heading(level: 3, outlined: false, bookmarked: true, check.title), text(size: 7.5pt, fill: muted, check.where))
})

#let given-of(check) = {
  set text(size: 7.5pt)
  set par(leading: 0.35em)
  let given(step) = [#inline(step.symbol, ..step.results)#h(0.6em) #text(fill: muted, size: 7pt, step.label + if step.clause != "" { " (" + step.clause + ")" })]
  in-columns(check.given.map(given), 2)
  if check.repeated != () {
    par(leading: 0.55em, text(fill: muted)[As above: ] + check.repeated.map(pair => box(inline(..pair))).join([, ]))
  }
}

#let steps-of(steps) = if steps != () {
  set text(size: 8pt)
  set par(leading: 0.35em)
  let working(step) = {
    set par(leading: 0.5em, hanging-indent: 12pt, spacing: 4pt)
    show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
    if step.since != () {
      par(text(size: 7pt, fill: muted, [since ] + step.since.map(each => piece(formula(each), broad: step.broad)).join([ and ])))
    }
    par(equation-of(step))
  }
  set grid.cell(breakable: false)
  grid(
    columns: (118pt, 1fr, 58pt), column-gutter: 6pt, inset: (y: 2.6pt), align: (horizon, horizon, right + horizon),
    stroke: (top: 0.2pt + rule),
    ..steps.map(step => (text(size: 7pt, step.label), working(step), text(size: 6.5pt, fill: muted, step.clause))).flatten(),
  )
}

#let verdict-of(check) = block(above: 4pt, width: 100%, breakable: false, inset: (x: 6pt, y: 4pt), fill: colours.at(check.verdict.status).lighten(92%), {
  set text(size: 8.5pt)
  strong(cell(check.verdict))
  if check.reason != "" { [. #check.reason] }
})

#let in-full(member, place) = {
  heading-of(member, place)
  part-of(member.overview)
  parts-of(member.notes)
  sketches-of(member.sketches, 0.66)
  inputs-of(member)
  parts-of(member.frames)
  for check in member.checks {
    title-of(check)
    given-of(check)
    steps-of(check.steps)
    parts-of(check.parts)
    verdict-of(check)
  }
}

// The page ends with as many of the governing check's last steps as it has room for.
#let on-one-page(member, place) = layout(room => {
  let top = {
    heading-of(member, place)
    part-of(member.overview + (dense: true))
    parts-of(member.notes)
    sketches-of(member.sketches, 0.56)
    inputs-of(member)
  }
  let height(body) = measure(body, width: room.width).height
  let ending = for check in member.checks {
    let free = room.height - height(top) - height(verdict-of(check)) - 56pt
    let kept = 0
    for step in check.steps.rev() {
      free -= height(steps-of((step,)))
      if free < 0pt and kept >= 3 { break }
      kept += 1
    }
    title-of(check)
    if kept < check.steps.len() {
      block(below: 4pt, text(size: 7.5pt, fill: muted)[The last #kept of its #check.steps.len() equations.])
    } else if height(given-of(check)) < free { given-of(check) }
    steps-of(check.steps.slice(check.steps.len() - kept))
    verdict-of(check)
  }
  block(breakable: false, fitted(top + ending, room))
})

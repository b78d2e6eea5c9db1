// Sets the pieces of parts.py.

#let ink = rgb("#1f2933")
#let muted = rgb("#56616d")
#let rule = rgb("#c5cbd2")
#let colours = (
  fail: rgb("#b3261e"), incomplete: rgb("#9a5b00"), out_of_scope: rgb("#9a5b00"), pass: rgb("#17663d"), not_required: muted,
)

#let member-label(place) = label("member-" + str(place))

#let caption(words) = block(above: 8pt, below: 4pt, sticky: true, text(size: 9pt, weight: "bold", words))

#let cell(value) = if type(value) == str { value } else if "status" in value {
  text(fill: colours.at(value.status), weight: if value.status == "fail" { "bold" } else { "regular" }, value.text)
} else if "member" in value {
  context link(member-label(value.member), str(locate(member-label(value.member)).page()))
} else { text(font: "DejaVu Sans Mono", size: 6.5pt, value.code) }

#let table-of(part) = {
  let count = calc.max(part.head.len(), ..part.rows.slice(0, calc.min(1, part.rows.len())).map(array.len))
  let dense = part.at("dense", default: false)
  // Plain text across the table is a note on the row above it.
  let across((value,)) = {
    let indented = if type(value) == str { (stroke: (top: none), inset: (left: 12pt, top: 0.5pt)) } else { (:) }
    (table.cell(colspan: count, align: left, ..indented, text(fill: muted, cell(value))),)
  }
  if "title" in part { caption(part.title) }
  set text(size: if dense { 7.5pt } else { 8.5pt })
  set par(leading: 0.4em)
  table(
    columns: range(count).map(index => if index in part.wide { 1fr } else { auto }),
    align: (x, y) => (if x in part.right { right } else { left }) + (if y == 0 and part.head != () { bottom } else { top }),
    inset: (x: 4pt, y: if dense { 2.3pt } else { 3pt }),
    stroke: (x, y) => (top: if y == 0 { 0.6pt + ink } else if y == 1 and part.head != () { 0.4pt + ink } else { 0.25pt + rule }),
    ..if part.head != () { (table.header(..part.head.map(strong)),) },
    ..part.rows.map(row => if row.len() == 1 and count > 1 { across(row) } else { row.map(cell) }).flatten(),
    table.hline(stroke: 0.6pt + ink),
  )
}

// Fills columns from the top down, as a list is read.
#let in-columns(items, count, ..style) = if items != () {
  let depth = calc.ceil(items.len() / count)
  let cells = range(depth).map(row => range(count).map(column => items.at(column * depth + row, default: [])))
  grid(columns: (1fr,) * count, column-gutter: 12pt, row-gutter: 4pt, ..style, ..cells.flatten())
}

#let part-of(part) = if part.kind == "table" { table-of(part) } else if part.kind == "list" {
  set text(size: 8.5pt)
  if part.columns == 1 { list(..part.items) } else { pad(left: 12pt, in-columns(part.items, part.columns)) }
} else if part.status != none {
  block(width: 100%, inset: (left: 6pt, y: 2.5pt), stroke: (left: 2pt + colours.at(part.status)), strong(part.text))
} else if part.at("small", default: false) { block(spacing: 4pt, text(size: 7.5pt, part.text)) } else { par(part.text) }

#let parts-of(parts) = parts.map(part-of).join()

#let drawing(svg, ..size) = image(bytes(svg), format: "svg", ..size)

// What is too tall for its room is set wider and then reduced.
#let fitted(body, room) = {
  let height = measure(body, width: room.width).height
  if height <= room.height { return body }
  let wider = block(width: room.width * calc.sqrt(height / room.height), body)
  let size = measure(wider)
  scale(calc.min(room.height / size.height, room.width / size.width) * 99.5%, reflow: true, wider)
}

// Sets the trees of equations.py.

#let signs = ("+": $+$, "−": $-$, "⋅": $dot$, "=": $=$, "<": $<$, ">": $>$, "≤": $<=$, "≥": $>=$, "≠": $!=$, ",": $,$)
#let signs = signs.pairs().map(((name, sign)) => (name, sign.body)).to-dict()

#let formula(tree) = {
  if type(tree) == str { return math.class("normal", text(tree)) }
  let (form, first, ..rest) = tree
  if form == "letter" {
    let raised = if rest.len() > 1 { if rest.at(1) == "′" { (tr: math.primes(1)) } else { (t: rest.at(1)) } } else { (:) }
    math.attach(math.italic(symbol(first)), b: if rest.first() != "" { text(rest.first()) }, ..raised)
  } else if form == "sign" { signs.at(first) }
  else if form == "row" { (first, ..rest).map(formula).join() }
  else if form == "thin" { h(0.12em) }
  else if form == "over" { math.frac(formula(first), formula(rest.first())) }
  else if form == "round" { $(#formula(first))$.body }
  else if form == "power" { math.attach(formula(first), tr: formula(rest.first())) }
  else if form == "sqrt" { math.sqrt(formula(first)) }
  else if form == "abs" { math.abs(formula(first)) }
  else if form == "amount" { formula(first) + if rest.first() != "" { h(0.25em) + math.class("normal", text(rest.first())) } }
  else { math.class("normal", text(first)) }
}

#let inline(..trees) = math.equation(trees.pos().map(formula).join(signs.at("=")))

#let indent = 10pt

// A part of an equation, which stays on one line, and shrinks if it must.
#let piece(body, broad: false) = {
  let set-out = box(math.equation(math.display(body)))
  if not broad { return set-out }
  box(layout(room => {
    let share = (room.width - indent - 1pt) / measure(set-out).width
    if share >= 1 { set-out } else { box(scale(share * 100%, reflow: true, set-out), baseline: 40%) }
  }))
}

// A long sum may break before each of its terms, and a long product before each of its factors.
#let terms(tree) = {
  if type(tree) == str or tree.first() != "row" { return (tree,) }
  let breaks = (("sign", "+"), ("sign", "−"))
  if not tree.any(part => part in breaks) { breaks = (("sign", "⋅"), ("thin", "")) }
  let rows = (("row",),)
  for part in tree.slice(1) {
    if part in breaks { rows.push(("row", "")) }
    rows.last().push(part)
  }
  rows
}

#let equation-of(step) = {
  let equals(body) = signs.at("=") + body
  let (..earlier, last) = step.results.map(formula)
  let results = (..earlier, math.bold(last)).map(equals)
  let start(parts) = (formula(step.symbol) + parts.first(), ..parts.slice(1))
  if not step.broad or step.forms == () {
    return start(step.forms.map(formula).map(equals) + results).map(piece).join([ ])
  }
  // Each form starts a line, so that its first term is never taken for the whole of it.
  let lines = step.forms.map(terms).map(((first, ..rest)) => (equals(formula(first)), ..rest.map(formula)))
  lines.first() = start(lines.first())
  lines.map(parts => parts.map(piece.with(broad: true)).join([ ])).join(linebreak()) + [ ] + results.map(piece).join([ ])
}

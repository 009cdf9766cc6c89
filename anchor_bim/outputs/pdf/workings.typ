// The workings of a connection, or of several like ones under their envelope.

// Formulas

#let symbol-of(name) = if type(name) == str { [#name] } else {
  let letters = name.base.clusters()
  let base = if letters.len() > 2 { [#name.base] } else { letters.map(letter => $#std.symbol(letter)$).join() }
  math.attach(base, br: if name.sub != "" { math.upright(name.sub) }, tr: if name.sup != "" { name.sup })
}
#let formula(node, slots, times) = {
  let (kind, ..parts) = node
  let inner(child) = formula(child, slots, times)
  if kind == "slot" { symbol-of(slots.at(parts.at(0))) }
  else if kind == "times" { times }
  else if kind == "comma" { $, thick$ }
  else if kind == "sign" { $#std.symbol(parts.at(0))$ }
  else if kind == "row" { parts.map(inner).join() }
  else if kind == "over" { math.display(math.frac(..parts.map(inner))) }
  else if kind == "power" { math.attach($#inner(parts.at(0))$, tr: inner(parts.at(1))) }
  else if kind == "root" { math.sqrt(inner(parts.at(0))) }
  else if kind == "fence" { math.lr($#std.symbol(parts.at(0))#inner(parts.at(2))#std.symbol(parts.at(1))$) }
  else { math.upright(parts.at(0)) }
}
#let step(line) = (
  $#symbol-of(line.symbol)$,
  {
    if line.formula != none {
      box($= #formula(line.formula, line.symbols, $dot.op$)$)
      if line.numbers.len() > 0 { [ ]; box($= #formula(line.formula, line.numbers, $times$)$) }
      if line.note != "" { h(8pt, weak: true) }
    }
    box(text(fill: grey, words(line.note)))
  },
  [#if line.formula != none { strong(line.value) } else { line.value }#if line.also != "" {
    text(fill: grey, [ (#line.also)])
  }],
  text(fill: grey, line.clause),
)

// Checks and cases

// Values that are only quoted stand two abreast, above the lines that use them.
#let quoted(lines) = if lines.len() > 0 {
  let entry(line) = (
    $#symbol-of(line.symbol)$,
    [#line.value#if line.also != "" { text(fill: grey, [ (#line.also)]) }],
    text(fill: grey, words((line.note, line.clause).filter(x => x != "").join("; ", default: ""))),
  )
  block(sticky: true, below: 5pt, grid(
    columns: (auto, auto, 1fr) * 2, column-gutter: 6pt, inset: (y: 1.6pt), align: horizon,
    ..lines.map(entry).flatten(),
  ))
}
#let used(check) = if check.status == "pass" { float(check.utilisation) } else { 1 }
// The `last` row is tied to the step before it by an empty cell that spans both.
#let steps-table(lines, last: none) = {
  set text(size: 7.5pt)
  set par(leading: 3.5pt)
  show math.equation: set text(size: 8.5pt, top-edge: "bounds", bottom-edge: "bounds")
  quoted(lines.filter(line => line.formula == none))
  let rows = lines.filter(line => line.formula != none).map(step)
  if last != none { rows.push((last,)) }
  let tied = calc.max(rows.len() - if last == none { 1 } else { 2 }, 0)
  let tie(index) = if index <= tied {
    table.cell(rowspan: if index == tied { rows.len() - tied } else { 1 }, breakable: false, inset: 0pt, [])
  } else { () }
  table(
    columns: (0pt, auto, 1fr, auto, auto), align: (left, left + horizon, left + horizon, right + horizon, left + horizon),
    inset: (x: 4pt, y: 2.2pt),
    table.hline(stroke: rule),
    ..rows.enumerate().map(((index, row)) => (tie(index), row)).flatten(),
  )
}
// A step that has been worked out already is quoted, without the values that only it needed.
#let shortened-by(earlier, lines) = {
  let formulas = lines.filter(line => line.formula != none)
  let fresh = formulas.filter(line => line not in earlier or line == formulas.last())
  let needed = fresh.map(line => line.symbols).sum(default: ())
  lines.filter(line => line not in earlier or line in fresh or line.symbol in needed or fresh.len() == 0).map(line => {
    if line.formula == none or line in fresh { line } else { (..line, formula: none, note: "as above") }
  })
}
// `drawn` says where an area is drawn already.
#let worked(check, lines, drawn) = block(above: 9pt, breakable: lines.filter(line => line.formula != none).len() > 4, {
  let where = (check.clause, check.where, if drawn != none { "drawn " + drawn } else { "" }).filter(x => x != "").join("; ")
  heading(level: 3, outlined: false, bookmarked: false)[#check.title #text(size: 8pt, weight: "regular", fill: grey, words(where))]
  if drawn == none and check.plan != "" and used(check) >= 0.2 {
    block(sticky: true, below: 3pt, grid(columns: (60mm, 60mm), align: horizon, drawing(check.plan), drawing(check.section)))
  }
  steps-table(lines, last: table.cell(colspan: 4, fill: colours.at(check.status).lighten(92%), inset: 3.5pt)[
    #set text(size: 8pt)
    #check.title: demand / capacity = #check.demand / #check.capacity = *#check.utilisation*
    #if check.status == "pass" [≤] else [>] 1 #h(1fr) #verdict(check.status)
  ])
})
// The first case also lists where the `anchors` are. The forces of a case that is `undrawn` are only listed.
#let load-case(case, undrawn, anchors, said) = {
  heading(level: 2, [Load case #words(case.name)])
  if case.load.rows.any(row => row.slice(1, 7) not in said) { block(sticky: true, below: 6pt, load-table(case.load, size: 7.5pt)) }
  if case.failure != "" { banner("fail", case.failure) }
  let forces = if anchors == none { case.forces } else { (
    head: anchors.head + case.forces.head.slice(1), align: anchors.align + case.forces.align.slice(1),
    rows: anchors.rows.zip(case.forces.rows).map(((place, force)) => place + force.slice(1)),
  ) }
  let idle = anchors == none and forces.rows.all(row => row.slice(1).all(force => force == "0"))
  let figures = if idle { text(size: 8pt)[The anchors carry nothing.] } else { listing(forces, size: 7.5pt, wide: ()) }
  let bearing = text(size: 8pt, case.bearing)
  block(breakable: forces.rows.len() > 16, sticky: forces.rows.len() <= 16, below: 6pt, if undrawn {
    grid(columns: (auto, 1fr), column-gutter: 4mm, align: horizon, figures, bearing)
  } else {
    grid(columns: (56mm, 1fr), column-gutter: 4mm, drawing(case.drawing), { figures; block(above: 5pt, bearing) })
  })
  if case.plate.len() > 0 { block(breakable: false, grid(columns: (60mm, 60mm), ..case.plate.map(drawing))) }
}
#let other-checks(case) = {
  let row(c) = (c.title, c.where, c.clause, c.demand, c.capacity, c.utilisation, c.status)
  let done = case.checks.filter(check => check.lines.len() > 0).map(row)
  // Only those that are half used are listed, and of a mode that another case governs only the highest.
  let governed = case.checks.filter(check => check.governs).map(check => check.title)
  let highest = case.checks.dedup(key: check => check.title)
  let listed = case.checks.filter(check => ((check.title in governed or check in highest) and used(check) >= 0.5) or check.status != "pass")
  titled([Other checks in case #words(case.name)], columns: (auto, 1fr, ..(auto,) * 5), size: 7.3pt, (
    head: ("Mode", "Where", "Clause", "Demand", "Capacity", "Utilisation", "Verdict"),
    align: "lllrrrl",
    rows: listed.map(row).dedup().filter(own => own not in done),
  ))
}

// Connections

#let workings(sheet, page) = {
  set table(inset: (x: 3pt, y: 2.2pt))
  set par(leading: 3.5pt)
  part(if page.members == none { "Origin of the inputs" } else { "Origin of the inputs, for the first of these connections" })
  {
    set text(size: 7.3pt)
    pairs((..sheet.facts.filter(fact => fact not in page.facts), ..sheet.origins, ("Not stated", sheet.defaults)))
  }
  // What the first page holds is not said again.
  let said = page.loads.rows.map(row => row.slice(1, 7))
  if sheet.loads.rows.any(row => row.slice(1, 7) not in said) { part("Loads as given"); load-table(sheet.loads, size: 7.5pt) }
  if sheet.load_steps.len() > 0 { part("Derivation of the loads"); steps-table(sheet.load_steps) }
  if sheet.cases.len() > 0 { block(above: 6pt, small(sheet.scope)) } else { titled("Anchors", sheet.anchors, wide: (), size: 7.5pt) }
  let drawn = page.drawings.map(svg => (svg, "on the first page")).to-dict()
  let earlier = ()
  for (index, case) in sheet.cases.enumerate() {
    load-case(case, case.drawing in drawn or index > 0, if index == 0 { sheet.anchors }, said)
    for check in case.checks.filter(check => check.lines.len() > 0) {
      worked(check, shortened-by(earlier, check.lines), drawn.at(check.plan, default: none))
      earlier += check.lines
      if check.plan != "" and used(check) >= 0.2 and check.plan not in drawn { drawn.insert(check.plan, "under " + lower(check.title) + ", case " + case.name) }
    }
    other-checks(case)
  }
}

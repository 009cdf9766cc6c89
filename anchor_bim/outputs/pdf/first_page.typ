// The first page of a connection, or of several like ones. It runs on where it needs more room.

#let section(name, note: "") = block(sticky: true, above: 8pt, below: 4pt)[#text(size: 8.5pt, weight: "bold", name) #h(4pt) #small(words(note))]
#let input-columns(inputs, count) = if inputs.len() > 0 {
  let column(own) = grid(
    columns: (1fr,), inset: (y: 1.9pt), stroke: (bottom: rule),
    ..own.map(((name, value)) => [#text(fill: grey, name)#h(1fr) #box(words(value))]),
  )
  set text(size: 7.3pt)
  set par(leading: 2.5pt)
  set align(right)
  grid(columns: (1fr,) * count, column-gutter: 4mm, ..inputs.chunks(calc.ceil(inputs.len() / count)).map(column))
}
#let like-connections(members, first) = {
  section("Where they are", note: "They differ only in their loads, and in concrete far from the anchors.")
  listing(size: 7pt, wide: (1,), (
    head: ("No.", ..members.head), align: "r" + members.align,
    rows: members.rows.enumerate(start: first).map(((number, row)) => (str(number), ..row)),
  ))
}
#let first-page(page, first) = {
  set text(size: 8pt)
  set par(leading: 3.5pt)
  set block(spacing: 5pt)
  set table(inset: (x: 3pt, y: 2.3pt))
  banner(page.status, text(size: 9pt, words(page.headline)))
  grid(
    columns: (auto, 1fr), column-gutter: 6pt, row-gutter: 4pt,
    ..page.findings.map(((kind, line)) => (strong(kind), words(line))).flatten(),
  )
  let (plan, forces, cut) = page.drawings.map(drawing)
  let fact((name, value)) = block(below: 6pt, [#small(name) \ #if name == "Id" { code(value) } else { words(value) }])
  grid(columns: (66mm, 66mm, 1fr), column-gutter: (0mm, 3mm), plan, forces, pad(top: 3pt, page.facts.map(fact).join()))
  grid(
    columns: (66mm, 1fr), column-gutter: 2mm,
    { cut; small(words(page.caption)) }, { section("Inputs"); input-columns(page.inputs, 2) },
  )
  if page.loads.rows.len() > 0 { section("Loads", note: page.loads_note); load-table(page.loads, size: 7.5pt) }
  if page.modes.rows.len() > 0 { section("Highest utilisation of each mode"); listing(page.modes, wide: (1,), size: 7.5pt) }
  if page.limits.len() > 0 {
    let limit((line, holds)) = box(if holds { line } else { text(fill: colours.fail, strong(line + ": FAIL")) })
    block(above: 8pt, text(size: 7.5pt)[#text(size: 8.5pt)[*Limits*] #h(4pt) #page.limits.map(limit).join("; ")])
  }
  if page.products.rows.len() > 0 { section("Products that work"); listing(page.products, size: 7.5pt) }
  if page.members != none { like-connections(page.members, first) }
  if page.notes.len() > 0 {
    section("Notes", note: "The design basis at the front applies too.")
    set text(size: 7.3pt)
    set par(leading: 3pt)
    list(spacing: 3.5pt, ..page.notes.map(words))
  }
  for (name, values) in page.supplied { block(breakable: false, above: 8pt, { section(name); input-columns(values, 3) }) }
}

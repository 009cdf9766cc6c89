// What every page is made of. The templates are joined in the order that __init__.py lists them.
// All words and figures of a run come as data: see content/ for the fields.
#let data = json(bytes(sys.inputs.document))
#let run = data.title
#let grey = rgb("#55606e")
#let rule = 0.4pt + rgb("#c5cad1")
#let colours = (pass: rgb("#1a7038"), fail: rgb("#b3261e"), incomplete: rgb("#5644b5"))

// Text

// A long word may break anywhere, so that it stays in its cell.
#let words(string) = if type(string) != str or string.len() < 22 { string } else {
  string.split(" ").map(word => if word.clusters().len() < 22 { word } else {
    word.clusters().chunks(6).map(chunk => box(chunk.join())).join()
  }).join(" ")
}
#let code(string) = text(font: "DejaVu Sans Mono", size: 0.86em, string)
#let shortened(string, most) = {
  let letters = string.clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { string }
}
#let verdict(status) = text(fill: colours.at(status), weight: "bold", upper(status))
#let banner(status, body) = block(
  width: 100%, inset: 7pt, fill: colours.at(status).lighten(92%), stroke: (left: 3pt + colours.at(status)),
  [#text(size: 11pt, verdict(status)) #h(6pt) #words(body)],
)
#let part(name) = heading(level: 3, outlined: false, bookmarked: false, name)
#let bullets(name, lines) = if lines.len() > 0 { part(name); list(..lines.map(words)) }
#let pairs(facts) = grid(
  columns: (auto, 1fr), column-gutter: 10pt, row-gutter: 5pt,
  ..facts.map(((name, value)) => (text(fill: grey, name), words(value))).flatten(),
)
#let drawing(svg, width: 100%) = image(bytes(svg), format: "svg", width: width)
#let at-most(svg, most) = layout(room => {
  image(bytes(svg), format: "svg", height: calc.min(measure(drawing(svg, width: room.width)).height, most))
})

// Tables

#let unbroken = ("Id", "SHA-256")
#let cell(head, value) = {
  if type(value) != str { value } else if head == "Verdict" { verdict(value) }
  else if head in unbroken { code(value) }
  else if head in ("Demand", "Capacity", "Position") { box(value) }
  else { words(value) }
}
#let listing(data, wide: (0,), size: 8pt, columns: auto) = if data.rows.len() > 0 {
  set text(size: size)
  // Columns of free text share what the others leave.
  let width(column) = {
    let lengths = data.rows.map(row => if type(row.at(column)) == str { row.at(column).len() } else { 0 })
    let free = calc.max(..lengths) > 18 and data.head.at(column) not in (..unbroken, "Position")
    if free or column in wide { calc.clamp(lengths.sum() / lengths.len(), 18, 60) * 1fr } else { auto }
  }
  table(
    columns: if columns == auto { range(data.head.len()).map(width) } else { columns },
    align: data.align.clusters().map(side => if side == "r" { right } else { left }),
    table.header(..data.head.map(name => text(weight: "bold", name))),
    ..data.rows.map(row => data.head.zip(row).map(((head, value)) => cell(head, value))).flatten(),
  )
}
// Name, six actions, and those of the other columns that hold anything.
#let load-table(data, ..options) = if data.rows.len() > 0 {
  let kept = range(data.head.len()).filter(column => column < 7 or data.rows.any(row => row.at(column) != ""))
  let picked(cells) = kept.map(column => cells.at(column))
  let others = kept.slice(7).map(column => if data.rows.any(row => row.at(column).len() > 16) { 26mm } else { auto })
  let table = (head: picked(data.head), align: picked(data.align.clusters()).join(), rows: data.rows.map(picked))
  listing(table, columns: (1fr, ..(15.5mm,) * 6, ..others), ..options)
}
#let titled(name, data, ..options) = if data.rows.len() > 0 { part(name); listing(data, ..options) }

// Pages

#let small(body) = text(size: 7.5pt, fill: grey, body)
#let running(right) = text(size: 8pt, fill: grey)[#shortened(run.name, 40) #h(1fr) #right]
#let named(kind, number) = label(kind + "-" + str(number))

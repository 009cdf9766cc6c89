// The document. A long one is set in parts: the front alone, with its `pages` given, and then a few sections at a time.

#let signatures = table(
  columns: (2fr, 3fr, 1.3fr), rows: 10mm, stroke: rule,
  ..(("Prepared by", run.engineer), ("Checked by", run.checker))
    .map(((role, name)) => ([#small(role) \ #words(shortened(name, 34))], small[Signature], small[Date])).flatten(),
)
#let schedule() = titled("Connections", wide: (1,), (
  head: ("No.", ..data.schedule.head, "Page"),
  align: "r" + data.schedule.align + "r",
  rows: data.schedule.rows.zip(data.section_of).enumerate(start: 1).map(((number, (row, index))) => {
    let target = named("section", index)
    let page = if data.pages != none { box(width: 8mm, str(data.pages.at(index))) }
      else { context link(target, str(locate(target).page())) }
    (str(number), ..row, page)
  }),
))
#let basis() = {
  part("Design basis")
  set text(size: 7.7pt)
  set par(leading: 3.5pt)
  let numbers = if data.schedule.rows.len() > 1 { " Numbers in brackets name the connections that a line is limited to." } else { "" }
  grid(
    columns: (26mm, 1fr), column-gutter: 3mm, row-gutter: 7pt,
    ..run.basis.map(((name, lines)) => (text(fill: grey, name), list(spacing: 4pt, ..lines.map(words)))).flatten(),
  )
  block(breakable: false, above: 7pt, grid(
    columns: (26mm, 1fr, 60mm), column-gutter: 3mm,
    text(fill: grey)[Axes and units], run.conventions + numbers, drawing(data.key),
  ))
}
#let key-plan(plan) = for (index, svg) in plan.plans.enumerate() {
  block(breakable: false, {
    if index == 0 { heading(level: 1, [Key plan]); small(plan.note) }
    block(width: 100%, stroke: rule, inset: 1pt, { align(center, drawing(svg, width: 76%)); v(0pt, weak: true); drawing(plan.legend) })
  })
}
#let front() = {
  text(fill: grey)[Anchorage to concrete: #if data.summary [summary of the calculation] else [calculation package]]
  block(above: 8pt, text(size: if run.name.len() < 60 { 20pt } else { 14pt }, weight: "bold", words(shortened(run.name, 200))))
  banner(run.status, run.tally)
  pairs(run.facts)
  signatures
  show list: set text(size: 8pt)
  bullets("Missing from the run as a whole", run.missing)
  if run.unresolved.len() > 0 { part("Unresolved: these are not checked") }
  for (reason, kinds) in run.unresolved_tables {
    block(sticky: true, below: 4pt, text(size: 8pt, words(reason)))
    listing(kinds, columns: (10mm, 12mm, 1fr, 1fr))
  }
  bullets("Left out of this calculation", run.dismissed)
  if data.schedule.rows.len() > 1 or data.key_plan != none { schedule() }
  for account in run.accounts {
    part(words(account.title))
    if account.facts.len() > 0 { set text(size: 8pt); pairs(account.facts) }
    listing(account.table, wide: ())
  }
  bullets("Notes", run.messages)
  titled("Input files", run.files, size: 7.5pt)
  basis()
  if data.key_plan != none { key-plan(data.key_plan) }
  if data.bases != none { pagebreak(weak: true); base-pages(data.bases) }
}

#set document(title: run.name + ": anchor calculation", author: run.program, date: none)
#set text(font: ("Arial", "Helvetica", "Liberation Sans", "Libertinus Serif"), size: 9pt, fill: rgb("#1c2530"))
#set table(stroke: (x, y) => (bottom: rule), inset: (x: 4pt, y: 3pt))
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 2): set text(size: 11pt)
#show heading.where(level: 3): set text(size: 9.5pt)
#set page(
  paper: data.paper,
  margin: (x: 17mm, top: 16mm, bottom: 15mm),
  footer: context text(size: 8pt, fill: grey)[
    #run.stamp #h(1fr) #run.program #h(8pt) Page #(counter(page).get().first() + data.first_page - 1)
    #if data.schedule != none and data.pages == none [of #counter(page).final().first()]
  ],
)

#if data.schedule != none { front() }
#for own in data.sections {
  set page(header: running[#own.numbers. #shortened(own.page.name, 55)])
  [#heading(level: 1, [#own.numbers. #words(own.page.name)]) #named("section", own.index)]
  first-page(own.page, own.first)
  if own.workings != none { workings(own.workings, own.page) }
}

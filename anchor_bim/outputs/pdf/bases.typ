// The base plate schedule, the details of each type and the setting-out plan.

#let base-pages(bases) = {
  let tables = bases.tables
  heading(level: 1, [Base plate schedule])
  set table(inset: (x: 3pt, y: 2.4pt))
  text(size: 8pt, tables.weights.join(" "))
  for types in tables.types {
    block(breakable: false, listing(types, size: 7.5pt, columns: (26mm, ..(1fr,) * (types.head.len() - 1))))
  }
  titled("Columns with no base", tables.undesigned, size: 7.5pt)
  titled("Columns", tables.columns, size: 7.5pt, wide: (1,))
  titled("Quantities", tables.quantities, size: 7.5pt, wide: (1,))
  for (title, svg) in bases.details {
    block(breakable: false, { place(hide(heading(level: 1, title))); at-most(svg, 235mm) })
  }
}

// Sets the blocks of blocks.py. All content arrives as JSON strings, which Typst never reads as markup.
#let sheet = json(bytes(sys.inputs.content))

#let accent = rgb("#17456b")
#let alarm = rgb("#a11d1d")
#let muted = luma(85)
#let tint = rgb("#edf2f7")

// Lets a word longer than `longest` break anywhere, so that nothing runs over a margin or a neighbour.
#let wrapped(string, longest: 40) = string.replace(
  regex("\\S{" + str(longest + 1) + ",}"),
  word => word.text.clusters().join("\u{200b}"),
)
#let shortened(string, most) = {
  let letters = string.clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { string }
}

#set document(title: sheet.name + " – " + sheet.validity, author: sheet.supplier)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: "de", number-type: "lining")
#set par(spacing: 0.9em)
#set page(
  paper: "a4",
  margin: (x: 20mm, top: 24mm, bottom: 26mm),
  header: context if counter(page).get().first() > 1 {
    set text(size: 8.5pt, fill: muted)
    shortened(sheet.name, 50)
    h(1fr)
    if sheet.flag != "" [#text(fill: alarm, weight: "bold", sheet.flag) · ]
    sheet.validity
  },
  footer: context {
    set text(size: 8pt, fill: muted)
    line(length: 100%, stroke: 0.4pt + luma(170))
    grid(
      columns: (1fr, auto),
      gutter: 6mm,
      [Tarif #wrapped(sheet.version) \ SHA-256: #text(font: "DejaVu Sans Mono", size: 6.5pt, sheet.hash)],
      [Seite #counter(page).display() von #counter(page).final().first()],
    )
  },
)
#show heading: set text(fill: accent)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 1): set block(above: 1.5em, below: 0.7em)
#show heading.where(level: 2): set text(size: 11.5pt)
#show heading.where(level: 2): set block(above: 1.4em, below: 0.6em)

#let cell(entry, kind, weight: "regular") = {
  let longest = if kind == "text" { 30 } else { 13 }
  set text(hyphenate: kind == "text")
  text(weight: weight, wrapped(entry.text, longest: longest))
  if entry.note != "" {
    linebreak()
    text(size: 8.5pt, fill: muted, wrapped(entry.note, longest: longest))
  }
}

// Text takes the room that the other columns leave. Those fit their longest entry, within bounds.
#let widths(it) = {
  let figures = it.columns.filter(column => column.kind == "figure").len()
  let least = if figures > 5 { 16mm } else if figures == 5 { 21mm } else { 25mm }
  for (x, column) in it.columns.enumerate() {
    let longest = it.rows.map(row => row.at(x)).sorted(key: entry => entry.text.clusters().len()).last()
    let width(entry) = measure(cell(entry, column.kind, weight: "bold")).width
    let needed = calc.max(width(longest), width(column)) + 10pt
    if column.kind == "text" { (1fr,) }
    if column.kind == "short" { (calc.min(needed, 30mm),) }
    if column.kind == "figure" { (calc.max(least, calc.min(needed, 36mm, 22mm * calc.max(1, 5 / figures))),) }
  }
}

#let price-table(it) = context {
  set par(leading: 0.45em)
  let kinds = it.columns.map(column => column.kind)
  let groups = if it.groups.any(group => group.text != "") { it.groups } else { () }
  let head-rows = if groups == () { 1 } else { 2 }
  let body = table(
    columns: widths(it),
    align: (x, _) => if kinds.at(x) == "figure" { right } else { left },
    inset: (x: 4pt, y: 3.8pt),
    fill: (_, y) => if y < head-rows { tint },
    stroke: (_, y) => if y >= head-rows { (bottom: 0.3pt + luma(200)) },
    table.header(
      ..groups.map(group => table.cell(
        colspan: group.span,
        align: center + bottom,
        inset: (left: 10pt, bottom: 0pt),
        if group.text != "" {
          let name = strong(wrapped(shortened(group.text, 60), longest: 22))
          block(width: 100%, inset: (bottom: 3pt), stroke: (bottom: 0.3pt + accent), name)
        },
      )),
      ..it.columns.map(column => cell(column, column.kind, weight: "bold")),
      table.hline(stroke: 0.6pt + accent),
    ),
    ..for (y, row) in it.rows.enumerate(start: 1) {
      let weight = if it.total and y == it.rows.len() { "bold" } else { "regular" }
      // Only a row of very long text may run over a page's end.
      let breakable = row.any(entry => entry.text.len() + entry.note.len() > 400)
      row.zip(kinds).map(((entry, kind)) => table.cell(breakable: breakable, cell(entry, kind, weight: weight)))
    },
  )
  // A table of up to a third of a page stays in one piece.
  block(below: 1.1em, breakable: measure(body, width: 170mm).height > 85mm, body)
}

#let boxed(colour, string) = block(
  width: 100%,
  inset: 8pt,
  fill: colour.lighten(92%),
  stroke: (left: 2.5pt + colour),
  text(fill: colour, weight: "bold", string),
)

#let formula(it) = block(
  width: 100%,
  inset: 7pt,
  fill: tint,
  above: 0.6em,
  below: 0.7em,
  sticky: it.leads,
  breakable: it.lines.join().len() > 600,
  for line in it.lines { par(hanging-indent: 1.5em, wrapped(line)) },
)

#let tiles(it) = block(breakable: false, grid(
  columns: (1fr,) * 6,
  inset: 4pt,
  align: right,
  stroke: (y: 0.3pt + luma(200)),
  ..it.tiles.map(tile => {
    set par(leading: 0.45em)
    text(size: 8.5pt, fill: muted, tile.note)
    linebreak()
    text(size: 9.5pt, wrapped(tile.text, longest: 14))
  }),
))

#let setters = (
  section: heading.with(level: 1),
  subsection: heading.with(level: 2),
  lead: string => block(sticky: true, par(string)),
  paragraph: par,
  formula: formula,
  table: it => {
    set text(size: 9.5pt, number-width: "tabular")
    price-table(it)
  },
  tiles: tiles,
  notice: boxed.with(accent),
  warning: boxed.with(alarm),
)

#text(size: 11pt, fill: muted, [#sheet.kind#if sheet.supplier != "" [ · #wrapped(sheet.supplier)]])
#block(above: 0.9em, below: 1.1em, text(
  size: if sheet.name.len() > 120 { 13pt } else { 21pt },
  weight: "bold",
  fill: accent,
  wrapped(sheet.name),
))
#text(size: 12pt, sheet.validity)
#line(length: 100%, stroke: 1pt + accent)

#for it in sheet.blocks {
  show "\u{2060}(alt)": sub[alt] // blocks.OLD
  show "B)^C": [B)#super[C]] // the sigmoid
  setters.at(it.kind)(if "text" in it { wrapped(it.text) } else { it })
}

// Sets the blocks of blocks.py. All content arrives as JSON strings, which Typst never reads as markup.

#let accent = rgb("#17456b")
#let alarm = rgb("#a11d1d")
#let muted = luma(85)
#let tint = rgb("#edf2f7")

// Lets a word longer than `longest` break anywhere, so that nothing runs over a margin or a neighbour.
#let too-long(longest) = regex("\\S{" + str(longest + 1) + ",}") // a function, so Typst compiles it once
#let wrapped(string, longest: 40) = if string.len() <= longest { string } else {
  string.replace(too-long(longest), word => word.text.clusters().join("\u{200b}"))
}
#let shortened(string, most) = {
  let letters = string.clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { string }
}

#let styled(size, body) = {
  set text(font: "Libertinus Serif", size: size, lang: "de", number-type: "lining")
  set par(spacing: 1em, leading: 0.55em)
  show heading: set text(fill: accent)
  show heading.where(level: 1): set text(size: size + 2pt)
  show heading.where(level: 1): set block(above: 1.3em, below: 0.6em)
  show heading.where(level: 2): set text(size: size + 0.5pt)
  show heading.where(level: 2): set block(above: 1.3em, below: 0.6em)
  show "\u{2060}(alt)": sub[alt] // blocks.OLD
  show "\u{2060}(0)": sub[0] // blocks.BASE
  show "B)^C": [B)#super[C]] // the sigmoid
  body
}

// Shrinks a line that would not fit.
#let fitted(width, body) = context {
  let needed = measure(body).width
  if needed <= width { body } else { text(size: 1em * (width / needed) * 0.99, body) }
}

// The logo, or else the name.
#let emblem(head) = if head.has_logo {
  let logo = image.with("logo", alt: "Logo " + head.name)
  context {
    let size = measure(logo())
    if size.width / size.height > 60 / 16 { logo(width: 60mm) } else { logo(height: 16mm) }
  }
} else {
  text(size: 13pt, weight: "bold", fill: accent, wrapped(shortened(head.name, 80), longest: 20))
}

#let draft-mark(is-draft) = if is-draft {
  rotate(-50deg, text(size: 110pt, weight: "bold", fill: luma(228), "Entwurf"))
}

#let page-number = context [Seite #counter(page).display() von #counter(page).final().first()]

#let cell(entry, kind, weight: "regular") = {
  let longest = if kind == "text" { 34 } else { 22 }
  set text(hyphenate: (kind == "text" or weight == "bold") and entry.text.len() < 60)
  text(weight: weight, wrapped(entry.text, longest: longest))
  if entry.note != "" {
    if entry.text != "" { linebreak() }
    text(size: 8.5pt, fill: muted, hyphenate: false, wrapped(entry.note, longest: longest))
  }
}

// Text takes the room that the other columns leave. Those fit their longest entry, within bounds.
#let widths(it) = {
  let figures = it.columns.filter(column => column.kind == "figure").len()
  let least = if figures > 4 { 17mm } else { 22mm }
  let most = if figures > 6 { 22mm } else { calc.clamp(110 / calc.max(1, figures), 25, 36) * 1mm }
  for (x, column) in it.columns.enumerate() {
    let longest = it.rows.map(row => row.at(x)).sorted(key: entry => entry.text.clusters().len()).last()
    let width(entry) = measure(cell(entry, column.kind, weight: "bold")).width
    if column.kind == "text" {
      (1fr,)
      continue
    }
    let needed = calc.max(width(longest), width(column)) + 10pt
    if column.kind == "short" { (calc.min(needed, 48mm),) }
    if column.kind == "figure" { (calc.max(least, calc.min(needed, most)),) }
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
    inset: (x: 4pt, y: 3.2pt),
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
  // A short table stays in one piece.
  let letters = it.rows.flatten().map(entry => entry.text.len() + entry.note.len()).sum(default: 0)
  block(below: 0.9em, breakable: it.rows.len() > 6 or letters > 600, body)
}

#let boxed(colour, string) = block(
  width: 100%,
  inset: 7pt,
  fill: colour.lighten(92%),
  stroke: (left: 2.5pt + colour),
  text(fill: colour, weight: "semibold", string),
)

#let formula(it) = block(
  width: 100%,
  inset: 7pt,
  fill: tint,
  above: 0.6em,
  below: 0.7em,
  breakable: it.lines.join().len() > 600,
  for line in it.lines { par(hanging-indent: 1.5em, wrapped(line)) },
)

#let setters = (
  annex: string => {
    pagebreak(weak: true)
    heading(level: 1, text(size: 15pt, string))
    line(length: 100%, stroke: 1pt + accent)
  },
  small: string => par(text(size: 8.5pt, fill: muted, string)),
  section: heading.with(level: 1),
  subsection: heading.with(level: 2),
  lead: string => block(sticky: true, par(string)),
  paragraph: par,
  formula: formula,
  table: it => {
    set text(size: 9.5pt, number-width: "tabular")
    price-table(it)
  },
  notice: boxed.with(accent),
  warning: boxed.with(alarm),
)

#let set-blocks(blocks) = for it in blocks {
  setters.at(it.kind)(if "text" in it { wrapped(it.text) } else { it })
}

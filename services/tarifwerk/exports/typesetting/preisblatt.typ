#import "blocks.typ": *
#let sheet = json(bytes(sys.inputs.content))

#set document(title: sheet.name + " – " + sheet.validity, author: sheet.head.name, keywords: sheet.hash)
#show: styled.with(10pt)
#set page(
  paper: "a4",
  margin: (x: 20mm, top: 20mm, bottom: 26mm),
  background: draft-mark(sheet.is_draft),
  header: context if counter(page).get().first() > 1 {
    set text(size: 8.5pt, fill: muted)
    shortened(sheet.name, 50)
    h(1fr)
    if sheet.flag != "" [#text(fill: alarm, weight: "bold", sheet.flag) · ]
    sheet.validity
  },
  footer-descent: 4mm,
  footer: {
    set text(size: 8pt, fill: muted)
    set par(spacing: 0.5em, leading: 0.45em)
    line(length: 100%, stroke: 0.4pt + luma(170))
    if sheet.head.imprint != () { par(sheet.head.imprint.join(" · ")) }
    grid(columns: (1fr, auto), gutter: 6mm, wrapped(sheet.reference), page-number)
  },
)

#grid(
  columns: (1fr, if sheet.head.name == "" and not sheet.head.has_logo { 0mm } else { 60mm }),
  gutter: 6mm,
  align: (left, right),
  {
    text(size: 11pt, fill: muted, wrapped(sheet.kind))
    let size = if sheet.name.len() > 80 { 13pt } else { 19pt }
    block(above: 0.8em, below: 0.9em, text(size: size, weight: "bold", fill: accent, wrapped(sheet.name, longest: 24)))
    text(size: 11.5pt, sheet.validity)
  },
  emblem(sheet.head),
)
#line(length: 100%, stroke: 1pt + accent)

#set-blocks(sheet.blocks)

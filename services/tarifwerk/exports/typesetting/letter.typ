// DIN 5008, form B. The address field is 85 by 45 mm, 20 mm from the left and 45 mm from the top.
// Its upper 17.7 mm are for the return address, and the lower 27.3 mm for six lines.
#import "blocks.typ": *
#let mailing = json(bytes(sys.inputs.content))
#let (left-margin, top-margin) = (25mm, 22mm)
#let line-width = 75mm // leaves 5 mm on each side of the field

#set document(title: mailing.title)
#show: styled.with(10.5pt)
#set page(paper: "a4", margin: (left: left-margin, right: 20mm, top: top-margin, bottom: 30mm), footer-descent: 4mm)

// From the paper's corner.
#let at(x, y, body) = place(top + left, dx: x - left-margin, dy: y - top-margin, body)

#let envelope-side(letter) = {
  let head = letter.head
  at(110mm, 18mm, box(width: 80mm, align(right, emblem(head))))
  at(25mm, 57.5mm, text(size: 7pt, fitted(line-width, (head.name, ..head.address).join(" · "))))
  at(25mm, 63.7mm, grid(rows: 4.3mm, ..letter.address.map(line => fitted(line-width, line))))
  at(125mm, 50mm, box(width: 65mm, {
    set text(size: 9pt)
    for line in head.contact { wrapped(line, longest: 36) + linebreak() }
    if head.contact != () { linebreak() }
    for line in letter.references { wrapped(line, longest: 36) + linebreak() }
  }))
  for (y, length) in ((105mm, 4mm), (148.5mm, 6mm), (210mm, 4mm)) { // folds, and the middle for the punch
    at(5mm, y, line(length: length, stroke: 0.3pt + muted))
  }
}

#let foot(head, end) = context {
  set text(size: 7.5pt, fill: muted)
  set par(spacing: 0.5em, leading: 0.45em)
  align(right)[Seite #counter(page).display() von #counter(page).at(end).first()]
  line(length: 100%, stroke: 0.4pt + luma(170))
  for lines in (head.imprint, head.legal) { if lines != () { par(lines.join(" · ")) } }
}

#let set-letter(number, letter) = {
  let end = label("end-" + str(number))
  set page(background: draft-mark(letter.is_draft), footer: foot(letter.head, end))
  counter(page).update(1)
  envelope-side(letter)
  v(98.5mm - top-margin)
  block(above: 0pt, below: 1.6em, strong(wrapped(letter.subject)))
  set-blocks(letter.blocks.slice(0, -1))
  block(breakable: false, {
    set-blocks(letter.blocks.slice(-1))
    v(0.4em)
    par(letter.closing)
    par(wrapped(letter.signature))
    [#metadata(none)#end]
  })
}

#for (number, letter) in mailing.letters.enumerate() {
  set-letter(number, letter)
  // A print file is for both sides of the paper, so each letter takes an even number of pages.
  context if mailing.is_print_file and calc.odd(counter(page).at(label("end-" + str(number))).first()) { page[] }
}

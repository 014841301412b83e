// Sets a document that arrives as JSON. Nothing in it is evaluated, so its strings stay text.
#let doc = json(bytes(sys.inputs.document))
#let (accent, grey, rule, wash) = ("#14577e", "#55626f", "#c9d0d7", "#e8edf2").map(rgb)

#set document(title: doc.kind + ": " + doc.title)
#set text(font: ("Libertinus Serif", ..doc.fonts), size: 10pt, lang: "en", number-type: "lining", hyphenate: false, ligatures: false)
#set par(spacing: 0.9em, leading: 0.55em)
#set page(paper: "a4", margin: (x: 20mm, top: 18mm, bottom: 20mm), footer: context {
  set text(8pt, fill: grey)
  grid(columns: (1fr, auto), gutter: 2em, doc.kind + ": " + doc.title, [Page #counter(page).display() of #counter(page).final().first()])
})
#show heading: set text(fill: accent)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 2): set text(11pt)
#show heading: set block(above: 1.5em, below: 0.8em)
#show table: set text(9pt, number-width: "tabular")
#set table(inset: (x: 4pt, y: 3.2pt), stroke: (bottom: 0.4pt + rule, rest: none))
#set table.cell(breakable: false)
#show regex("[!-~]{28,}"): word => word.text.clusters().map(box).join()

// MathML, as (tag, text or children).
#let formula(node) = {
  let (tag, inner) = node
  if tag == "text" { return math.upright(text(inner)) }
  if tag == "name" { return math.italic(inner) }
  if tag == "sign" { return $#symbol(inner)$.body }
  if tag == "operator" { return math.op(inner) }
  if tag == "mspace" { return h(0.3em) }
  let parts = inner.map(formula)
  if tag == "mfrac" { math.frac(..parts) }
  else if tag == "msqrt" { math.sqrt(parts.join()) }
  else if tag == "msub" { math.attach(parts.at(0), b: parts.at(1)) }
  else if tag == "msup" { math.attach(parts.at(0), t: parts.at(1)) }
  else if tag == "msubsup" { math.attach(parts.at(0), b: parts.at(1), t: parts.at(2)) }
  else if tag == "fenced" { math.lr(parts.join()) }
  else { parts.join() }
}

#let written(spans) = for (style, value) in spans {
  if style == "math" { math.equation(formula(value)) }
  else if style == "strong" { strong(value) }
  else if style == "quiet" { text(fill: grey, weight: "regular", value) }
  else if style == "code" { text(font: "DejaVu Sans Mono", size: 7pt, value) }
  else { value }
}

#let paragraph(it) = {
  let body = written(it.text)
  if it.style == "note" { block(text(9pt, fill: grey, body)) }
  else if it.style == "warning" { block(width: 100%, fill: rgb("#fdecea"), stroke: (left: 2pt + rgb("#b02a22")), inset: 7pt, body) }
  else if it.style == "caption" { block(sticky: true, above: 1.3em, below: 0.7em, body) }
  else { par(body) }
}

#let facts(it) = {
  set table.cell(breakable: it.has_long_cell)
  let cells = it.rows.map(((label, value)) => (text(fill: grey, label), written(value))).flatten()
  if it.title == () { table(columns: (23%, 1fr), column-gutter: 8pt, stroke: none, inset: (x: 0pt, y: 2.6pt), ..cells) } else {
    let title = table.header(table.cell(colspan: 2, fill: wash, written(it.title)))
    block(breakable: it.is_long, table(columns: (20%, 1fr), inset: (x: 4pt, y: 2.8pt), title, ..cells))
  }
}

#let listing(it) = block(breakable: it.is_long, {
  set table.cell(breakable: it.has_long_cell)
  table(
  columns: it.widths.map(width => width * 1fr),
  align: (x, y) => (if it.numeric.at(x) { right } else { left }) + (if y == 0 { bottom } else { top }),
  fill: (x, y) => if y == 0 { wash },
  table.header(..it.headers.map(header => strong(written(header)))),
  ..it.rows.enumerate().map(((n, row)) => row.map(cell => {
    if n >= it.rows.len() - it.totals { strong(written(cell)) } else { written(cell) }
  })).flatten(),
)})

// Each piece is set by itself, so that a long equation breaks between them.
#let equation(it) = block(inset: (left: 1.2em), above: 0.8em, below: 0.8em, breakable: false, sticky: it.label != "", grid(
  columns: (1fr, auto), gutter: 1em, align: horizon,
  {
    set par(leading: 0.7em, hanging-indent: 2em)
    set text(top-edge: "bounds", bottom-edge: "bounds")
    par(it.pieces.map(piece => box(math.equation(math.display(math.class("normal", []) + formula(piece))))).join(h(0pt)))
  },
  it.label,
))

#text(12pt, fill: accent, weight: "bold", doc.kind)
#block(above: 0.9em, below: 0.9em, text(21pt, weight: "bold", doc.title))
#text(11pt, fill: grey, doc.subtitle)
#block(above: 0.8em, below: 1em, line(length: 100%, stroke: 0.8pt + accent))

#for it in doc.blocks {
  if it.kind == "heading" { heading(level: it.level, it.label + "\u{2002}" + it.text) }
  else if it.kind == "paragraph" { paragraph(it) }
  else if it.kind == "facts" { facts(it) }
  else if it.kind == "table" { listing(it) }
  else if it.kind == "equation" { equation(it) }
  else if it.kind == "chart" {
    block(breakable: false, above: 1.3em, [#text(9pt, weight: "bold", it.text) #image(bytes(it.svg), format: "svg", width: 100%, alt: it.text)])
  } else {
    block(above: 1.8em, sticky: true, text(11pt, fill: accent, weight: "bold")[Contents])
    outline(title: none, depth: 1)
    pagebreak(weak: true)
  }
}

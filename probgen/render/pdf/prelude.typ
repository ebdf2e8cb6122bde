// What the Typst written from Markdown calls. It comes before the layout, which may redefine any of it.
// A block that need not break says so: Typst then lays it out once, and not again for each height left on a page.
#let typed(words) = text(font: "DejaVu Sans Mono", size: 0.82em, words)
#let phantom(body) = hide(body)
#let tfrac(above, below) = math.inline(math.frac(above, below))
#let strut = box(width: 0.1em, height: 1.1em, baseline: 0.25em)
#let boxed(body) = box(stroke: 0.4pt, inset: 3pt, text(top-edge: "bounds", bottom-edge: "bounds", $display(body)$))

// Centred, and scaled down if it is wider than the line.
#let fit(body) = block(width: 100%, breakable: false, layout(line => {
  let width = measure(body).width
  if width <= line.width { align(center, body) } else {
    scale(line.width / width * 100%, reflow: true, block(width: width + 0.1pt, body))
  }
}))
#let centred(body, shrink) = if shrink { fit(body) } else { align(center, body) }

#let answer(formula, shrink: false) = centred(block(stroke: 0.6pt, inset: 6pt, breakable: false, formula), shrink)

#let lead-in(body) = block(breakable: false, sticky: true, body)
#let problem(..options, body) = block(width: 100%, above: 1.8em, ..options, body)

#let figures(..images) = align(center, block(par(
  justify: false,
  images.pos().map(image => box(image, baseline: 50%)).join(h(1em, weak: true)),
)))

#let ruled(columns, aligns, shrink: false, ..cells) = centred(block(breakable: false, {
  set par(justify: false)
  table(
    columns: columns, align: aligns, stroke: none, inset: (x: 0.55em, y: 0.5em),
    table.hline(stroke: 0.8pt), table.hline(y: 1, stroke: 0.4pt), ..cells, table.hline(stroke: 0.8pt),
  )
}), shrink)


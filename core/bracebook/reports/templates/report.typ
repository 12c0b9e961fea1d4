// The calculation package. Its content comes as JSON, so no text is ever read as markup.
#let data = json(bytes(sys.inputs.document))
#let subject = "Seismic bracing calculations"

#let side = 0.7in
#let (ink, grey, rule, wash) = ("#1b1f24", "#59626d", "#c9cfd6", "#eef1f4").map(rgb)
#let blue = rgb("#1f4e79")
#let tones = (good: rgb("#1c6135"), caution: rgb("#7a4b00"), alert: rgb("#a51d1d"))
#let washes = (good: rgb("#f1f7f2"), caution: rgb("#fdf6e7"), alert: rgb("#fcefee"))

#set document(title: data.project + ": " + subject, date: none)
#set text(
  font: "Libertinus Serif", size: 10pt, fill: ink, lang: "en",
  ligatures: false, hyphenate: false,
)
#set smartquote(enabled: false)
#set par(leading: 0.5em, spacing: 0.8em)

// A word that is wider than its cell breaks anywhere, so that none runs off the page.
#let long = regex("\S{21,}|\S*[^\sa-z]{11,}\S*")
#let breaking(words) = if words.contains(long) {
  show long: it => {
    let pieces = it.text.clusters().join(h(0.001pt))
    if it.text.len() < 60 { box(pieces) } else { pieces }
  }
  words
} else { words }

#let spans(pieces) = for (words, style, address) in pieces {
  let body = breaking(words)
  if style == "strong" { body = text(weight: "semibold", body) }
  else if style == "quiet" { body = text(fill: grey, body) }
  else if style != "" { body = text(fill: tones.at(style), weight: "semibold", body) }
  if address == "" { body } else { link(label(address.slice(1)), text(fill: blue, body)) }
}

#let letters(pieces) = pieces.map(one => one.first().len()).sum(default: 0)

#let caption(words) = text(size: 6.5pt, fill: grey, tracking: 0.06em, upper(words))

// The title block has a fixed height. A name that is too long for it is whole on the cover.
#let shortened(words, most) = {
  let all = words.clusters()
  if all.len() > most { all.slice(0, most - 1).join() + "…" } else { words }
}

#let title-block = context if here().page() > 1 {
  let sheet = here().page()
  let headings = query(heading.where(outlined: true))
  let at-top(place) = place.page == sheet and place.y < 1.5in
  let current = headings.find(it => at-top(it.location().position()))
  if current == none {
    current = query(heading.where(outlined: true).before(here())).at(-1, default: none)
  }
  let section = if current == none { "Contents" } else { current.supplement.text }
  let entry(name, value) = [#caption(name) \ #text(size: 9pt, value)]
  set par(leading: 0.4em)
  grid(
    columns: (1fr, 1fr, 0.85in), align: top, inset: (x: 6pt, y: 4.5pt), stroke: 0.6pt + ink,
    entry("Project", strong(breaking(shortened(data.project, 48)))),
    entry("Section", breaking(shortened(section, 48))),
    entry("Sheet", [#sheet of #counter(page).final().first()]),
  )
}

#set page(
  paper: data.paper,
  margin: (x: side, top: 1in, bottom: 0.7in),
  header-ascent: 12pt,
  header: title-block,
  footer: {
    set text(size: 7.5pt, fill: grey)
    line(length: 100%, stroke: 0.4pt + rule)
    v(-3pt)
    [#subject · #data.product #h(1fr) Results need a licensed engineer's review.]
  },
)

#show heading.where(level: 1): it => block(
  width: 100%, above: 20pt, below: 9pt, sticky: true, inset: (bottom: 5pt),
  stroke: (bottom: 1.2pt + ink), text(size: 14pt, it.body),
)
#show heading.where(level: 2): set text(size: 12.5pt, fill: blue)
#show heading.where(level: 3): set text(size: 10.5pt)
#show heading.where(level: 3): set block(above: 11pt, below: 5pt)

#let data-table(item) = {
  set text(size: 8pt, number-width: "tabular")
  set par(leading: 0.42em)
  let count = item.columns.len()
  let above = (0.9pt + ink, 0.5pt + ink)
  table(
    columns: item.columns.map(one => if one.share > 0 { one.share * 1fr } else { auto }),
    align: item.columns.map(one => if one.right { right } else { left }),
    inset: (x: 4pt, y: 2.7pt),
    stroke: (_, y) => (top: above.at(y, default: 0.3pt + rule)),
    table.header(..item.columns.map(one => table.cell(
      align: bottom + if one.right { right } else { left },
      text(weight: "semibold", breaking(one.heading)),
    ))),
    ..item.rows.map(row => if "band" in row {
      table.header(level: 2, table.cell(
        colspan: count, fill: wash, align: left, text(weight: "semibold", breaking(row.band)),
      ))
    } else {
      // One unbreakable cell would hold its whole row on a page, however tall.
      let tall = row.cells.any(one => letters(one.first()) > 300)
      row.cells.map(one => table.cell(breakable: tall, spans(one.first())))
    }).flatten(),
    table.hline(stroke: 0.9pt + ink),
  )
}

#let set-block(item) = if item.kind == "heading" {
  if item.level == 2 { pagebreak(weak: true) }
  // The supplement carries the plain words to the title block.
  let made = heading(
    level: item.level, outlined: item.level < 3, supplement: item.text, breaking(item.text),
  )
  if item.anchor == "" { made } else [#made#label(item.anchor)]
} else if item.kind == "paragraph" {
  let aside = item.text.all(one => one.at(1) == "quiet")
  par(text(size: if aside { 8pt } else { 9.5pt }, spans(item.text)))
} else if item.kind == "notice" {
  let tone = tones.at(item.tone)
  block(
    width: 100%, inset: (x: 9pt, y: 6pt), fill: washes.at(item.tone), stroke: (left: 2.5pt + tone),
    {
      set par(spacing: 0.6em)
      block(sticky: true, below: 0.6em, text(fill: tone, weight: "bold", breaking(item.title)))
      for words in item.lines { par(text(size: 9pt, spans(words))) }
    },
  )
} else if item.kind == "facts" {
  set text(size: 9pt)
  block(above: 10pt, below: 10pt, grid(
    columns: (auto, 1fr, auto, 1fr), column-gutter: 10pt, row-gutter: 5pt,
    ..item.pairs.map(((name, value)) => (text(fill: grey, name), breaking(value))).flatten(),
  ))
} else if item.kind == "table" {
  let made = data-table(item)
  if item.rows.len() > 18 { made } else {
    context block(breakable: measure(made, width: page.width - 2 * side).height > 3.6in, made)
  }
} else if item.kind == "figure" {
  block(breakable: false, above: 9pt, below: 8pt, {
    image(bytes(item.svg), format: "svg", width: 100%, alt: item.caption)
    v(-3pt)
    text(size: 8pt, fill: grey, breaking(item.caption))
  })
} else {
  panic("no way to set a block of the kind " + item.kind)
}

// It floats, so that it stays on the first sheet however much else the cover holds.
#place(bottom, float: true, grid(
  columns: (1fr, 1.3in, 2.5in), rows: (0.8in,) * 3, align: top, inset: 6pt, stroke: 0.6pt + ink,
  caption("Prepared by"), caption("Date"),
  grid.cell(rowspan: 3, caption("Engineer's stamp and signature")),
  caption("Checked by"), caption("Date"),
  caption("Firm"), caption("Job number"),
))
#text(size: 11pt, fill: blue, weight: "semibold", tracking: 0.1em, upper(subject))
#block(
  width: 100%, above: 12pt, inset: (bottom: 11pt), stroke: (bottom: 2pt + ink),
  text(size: if data.project.len() > 70 { 14pt } else { 25pt }, weight: "bold", breaking(data.project)),
)
#for item in data.cover { set-block(item) }

#let many = data.body.filter(item => item.kind == "heading" and item.level < 3).len() > 14
#v(4pt)
#block(sticky: true, text(size: 11pt, weight: "bold")[Contents])
#{
  set text(size: 9.5pt)
  set outline.entry(fill: repeat(gap: 0.3em, text(fill: grey)[.]))
  outline(title: none, depth: if many { 1 } else { 2 })
}

#pagebreak()
#for (item, next) in data.body.zip(data.body.slice(1) + ((kind: ""),)) {
  // Words that lead into a table stay with it.
  let leads = item.kind == "paragraph" and next.kind == "table" and letters(item.text) < 600
  if leads { block(sticky: true, set-block(item)) } else { set-block(item) }
}

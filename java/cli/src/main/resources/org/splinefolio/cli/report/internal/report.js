// Builds the page from the JSON that Page.java wrote. Content is only ever set as text.
"use strict";
(() => {
  function element(parent, tag, className, text) {
    const child = parent.appendChild(document.createElement(tag));
    if (className) child.className = className;
    if (text !== undefined) child.textContent = text;
    return child;
  }

  // One notation for a whole column, so that its digits line up.
  function columnFormat(cells) {
    const sizes = cells.filter((cell) => Number.isFinite(cell) && cell !== 0).map(Math.abs);
    if (sizes.every((size) => Number.isInteger(size) && size < 1e15)) {
      return (number) => number.toLocaleString("en-US");
    }
    const largest = Math.max(...sizes);
    if (largest < 0.01 || largest >= 1e7 || Math.min(...sizes) < 5e-4) {
      return (number) => (number === 0 ? "0" : number.toExponential(2));
    }
    const least = Math.floor(Math.log10(Math.min(...sizes)));
    const digits = Math.max(0, Math.min(4, 3 - Math.floor(Math.log10(largest))), 1 - least);
    return (number) => number.toFixed(digits);
  }

  function table(parent, block) {
    let holder = parent;
    if (block.caption) {
      holder = element(parent, "details");
      element(holder, "summary", null, block.caption);
    }
    const grid = element(element(holder, "div", "table"), "table");
    const columns = block.header.map((_, j) => block.body.map((row) => row[j]));
    const formats = columns.map(columnFormat);
    const classes = columns.map((cells) => (cells.some((c) => typeof c === "string") ? "" : "number"));
    const head = element(element(grid, "thead"), "tr");
    block.header.forEach((name, j) => element(head, "th", classes[j], block.caption ? name : name.replace(/_/g, " ")));
    const body = element(grid, "tbody");
    for (const row of block.body) {
      const line = element(body, "tr");
      row.forEach((cell, j) =>
        element(line, "td", classes[j], typeof cell === "number" ? formats[j](cell) : (cell ?? "–")));
    }
  }

  function charts(parent, specs) {
    const few = specs.length <= 2 || specs.length === 4;
    const grid = element(parent, "div", few ? "charts few" : "charts");
    for (const spec of specs) {
      const figure = element(grid, "figure");
      const caption = element(figure, "figcaption", null, spec.title);
      const buttons = element(caption, "span", "save");
      for (const [format, save] of Object.entries(Save)) {
        element(buttons, "button", null, format).addEventListener("click", () => save(figure, spec));
      }
      const readout = element(caption, "output");
      const plot = element(figure, "div", "plot");
      const legend = element(figure, "div", "legend");
      for (const layer of spec.layers.filter((each) => each.name)) {
        element(legend, "span").append(Charts.swatch(layer, spec), layer.name);
      }
      pending.push(() => Charts.draw(plot, spec, readout));
    }
  }

  const content = JSON.parse(document.getElementById("content").textContent);
  const pending = [];
  document.title = content.title;
  const header = element(document.body, "header");
  element(header, "h1", null, content.title);
  element(header, "p", "subtitle", content.subtitle);
  const contents = element(header, "nav");
  const main = element(document.body, "main");
  const builders = {
    section(block) {
      const id = "section-" + contents.children.length;
      element(main, "h2", null, block.body).id = id;
      element(contents, "a", null, block.name).href = "#" + id;
    },
    text: (block) => element(main, "p", null, block.body),
    warning: (block) => element(main, "p", "warning", block.body),
    facts(block) {
      const list = element(main, "dl", "facts");
      for (const [label, figure] of block.body) {
        const card = element(list, "div");
        element(card, "dt", null, label);
        element(card, "dd", null, figure);
      }
    },
    table: (block) => table(main, block),
    charts: (block) => charts(main, block.body),
  };
  content.blocks.forEach((block) => builders[block.kind](block));

  const footer = element(document.body, "footer", null, "Made by Splinefolio. Drawn with Apache ECharts.");
  const licences = element(footer, "details");
  element(licences, "summary", null, "Licence of Apache ECharts");
  element(licences, "pre", null, content.licences);
  // Charts take their size from the finished layout.
  pending.forEach((draw) => draw());
})();

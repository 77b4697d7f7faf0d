// Saves a chart as an SVG picture, or its numbers as CSV.
"use strict";
const Save = (() => {
  const SVG = "http://www.w3.org/2000/svg";
  const TITLE_HEIGHT = 24;

  function cell(value) {
    if (typeof value !== "string") return Number.isFinite(value) ? String(value) : "";
    // A spreadsheet would run text that begins like a formula.
    const text = /^[=+\-@\t\r]/.test(value) ? "'" + value : value;
    return /[",\r\n]/.test(text) ? '"' + text.replace(/"/g, '""') + '"' : text;
  }

  function along(axis, share) {
    const [low, high] = axis.range;
    return axis.log ? low * (high / low) ** share : low + share * (high - low);
  }

  // One row a point. A band has its top under "upper", and contours their height under "value".
  function csv(spec) {
    const banded = spec.layers.some((layer) => layer.high);
    const row = (name, x, y, upper, value) => [name, x, y, ...(banded ? [upper] : []), ...(spec.field ? [value] : [])];
    const rows = [row("series", spec.x.name || "x", spec.y.name || spec.title, "upper", "value")];
    spec.field?.values.forEach((value, i) => {
      const side = spec.field.side;
      rows.push(row(spec.title, along(spec.x, (i % side) / (side - 1)), along(spec.y, Math.floor(i / side) / (side - 1)), null, value));
    });
    spec.layers.forEach((layer, k) => {
      const name = layer.saved ?? layer.name ?? "series " + (k + 1);
      layer.x.forEach((x, i) => rows.push(row(name, spec.x.categories?.[x] ?? x, layer.y[i], layer.high?.[i], null)));
    });
    return rows.map((cells) => cells.map(cell).join(",") + "\n").join("");
  }

  function node(parent, tag, attributes) {
    const child = document.createElementNS(SVG, tag);
    Object.entries(attributes).forEach(([name, value]) => child.setAttribute(name, value));
    parent?.append(child);
    return child;
  }

  // The title and the legend are HTML on the page, so the picture gets its own.
  function svg(figure, spec) {
    const plot = figure.querySelector(".plot");
    const origin = plot.getBoundingClientRect();
    const height = TITLE_HEIGHT + figure.querySelector(".legend").getBoundingClientRect().bottom - origin.top;
    const root = node(null, "svg", { width: origin.width, height, "font-family": getComputedStyle(plot).fontFamily });
    node(root, "rect", { width: origin.width, height, fill: "#fff" });
    node(root, "text", { x: 8, y: 17, "font-size": 14, "font-weight": 600, fill: "#1c2530" }).textContent = spec.title;
    const place = (picture, x, y) => node(root, "g", { transform: `translate(${x} ${TITLE_HEIGHT + y})` }).append(picture.cloneNode(true));
    place(plot.querySelector("svg"), 0, 0);
    for (const entry of figure.querySelectorAll(".legend span")) {
      const swatch = entry.querySelector("svg");
      const box = swatch.getBoundingClientRect();
      place(swatch, box.left - origin.left, box.top - origin.top);
      const at = { x: box.right - origin.left + 5, y: TITLE_HEIGHT + box.bottom - origin.top - 2 };
      node(root, "text", { ...at, "font-size": 12.5, fill: "#5b6673" }).textContent = entry.textContent;
    }
    return new XMLSerializer().serializeToString(root);
  }

  function download(spec, ending, type, text) {
    const link = document.createElement("a");
    link.download = (spec.title.replace(/[^\p{L}\p{N}_]+/gu, "-").replace(/^-|-$/g, "") || "chart") + ending;
    link.href = URL.createObjectURL(new Blob([text], { type }));
    link.click();
  }

  return {
    SVG: (figure, spec) => download(spec, ".svg", "image/svg+xml", svg(figure, spec)),
    CSV: (figure, spec) => download(spec, ".csv", "text/csv", csv(spec)),
  };
})();

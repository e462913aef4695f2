// Line charts.

const LINE_COLOURS = ["#0b5fa5", "#d9730d", "#1b7f4b", "#8a4fb0", "#0e9aa7", "#a33b5e", "#6b6b1f"];

function axisOf(values, { log, from, to, loose }) {
  const usable = values.filter((value) => Number.isFinite(value) && (!log || value > 0));
  const map = log ? Math.log10 : (value) => value;
  let low = from ?? usable.reduce((a, b) => Math.min(a, b), Infinity);
  let high = to ?? usable.reduce((a, b) => Math.max(a, b), -Infinity);
  [low, high] = low <= high ? [map(low), map(high)] : [0, 1];
  if (high - low <= 1e-9 * Math.abs(high)) {
    const reach = 0.01 * Math.abs(high) || 1;
    [low, high] = [low - reach, high + reach];
  }

  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = Math.max(log ? 1 : 0, power * [1, 2, 5, 10].find((n) => (high - low) / (n * power) <= 7));
  if (loose) [low, high] = [step * Math.floor(low / step + 1e-9), step * Math.ceil(high / step - 1e-9)];
  const ticks = [];
  for (let n = Math.ceil(low / step - 1e-9); n * step <= high + 1e-9 * step; ++n) {
    ticks.push(Number((log ? 10 ** (n * step) : n * step).toPrecision(10)));
  }
  return { ticks, share: (value) => (map(value) - low) / (high - low) };
}

function tickText(value) {
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? value.toExponential() : String(value);
}

// `series` have x, y and maybe name, colour, dots and dashed. `levels` and `marks` are horizontal
// and vertical lines with a value, and maybe a name and a colour.
function chart({ series, xLabel, yLabel, x = {}, y = {}, levels = [], marks = [], height = 320, margin = 16 }) {
  const [width, left, top, bottom] = [680, 74, 16, 42];
  const across = axisOf(series.flatMap((line) => line.x), x);
  const up = axisOf([...series.flatMap((line) => line.y), ...levels.map((level) => level.value)], { loose: true, ...y });
  const px = (value) => left + (width - left - margin) * across.share(value);
  const py = (value) => height - bottom - (height - top - bottom) * up.share(value);
  const inside = (share) => share >= -1e-9 && share <= 1 + 1e-9;
  const text = (tx, ty, anchor, words, more) => svg("text", { x: tx, y: ty, "text-anchor": anchor, ...more }, words);
  const level = (value, style) => svg("path", { d: `M${left} ${py(value)}H${width - margin}`, ...style });
  const upright = (value, style) => svg("path", { d: `M${px(value)} ${top}V${height - bottom}`, ...style });

  const parts = [
    up.ticks.map((tick) => [level(tick, { stroke: "#edf0f3" }), text(left - 6, py(tick) + 4, "end", tickText(tick))]),
    across.ticks.map((tick) => [upright(tick, { stroke: "#edf0f3" }), text(px(tick), height - bottom + 16, "middle", tickText(tick))]),
    text((left + width - margin) / 2, height - 6, "middle", xLabel),
    text((bottom - height - top) / 2, 12, "middle", yLabel, { transform: "rotate(-90)" }),
  ];

  let lastLabel = Infinity;
  for (const line of levels.filter((one) => inside(up.share(one.value))).sort((a, b) => a.value - b.value)) {
    parts.push(level(line.value, { stroke: line.colour ?? "#c9d1d9" }));
    if (line.name) {
      lastLabel = Math.min(py(line.value) + 4, lastLabel - 12);
      parts.push(text(width - margin + 5, lastLabel, "start", line.name, { "font-size": 11 }));
    }
  }
  for (const mark of marks.filter((one) => inside(across.share(one.value)))) {
    parts.push(upright(mark.value, { stroke: "#5f6d7b", "stroke-dasharray": "4 3" }),
      text(px(mark.value), top - 4, across.share(mark.value) > 0.9 ? "end" : "middle", mark.name, { "font-size": 11 }));
  }

  const legend = [];
  const plot = svg("svg", { x: left - 5, y: top - 5, width: width - left - margin + 10, height: height - top - bottom + 10 });
  const lines = svg("g", { transform: `translate(${5 - left} ${5 - top})` });
  series.forEach((line, index) => {
    const colour = line.colour ?? LINE_COLOURS[index % LINE_COLOURS.length];
    const points = line.x.map((value, row) => [px(value), line.y[row] == null ? NaN : py(line.y[row]), row])
      .filter((point) => point.every(Number.isFinite));
    if (line.dots !== "only") {
      lines.append(svg("polyline", {
        points: points.map(([a, b]) => `${a.toFixed(1)},${b.toFixed(1)}`).join(" "),
        fill: "none", stroke: colour, "stroke-width": 1.6, "stroke-linejoin": "round", "stroke-dasharray": line.dashed && "5 3",
      }));
    }
    if (line.dots || points.length === 1) {
      fill(lines, {}, points.map(([cx, cy, row]) => svg("circle", { cx, cy, r: 3.5, fill: colour },
        svg("title", {}, `${figure(line.x[row])}; ${figure(line.y[row])}`))));
    }
    if (line.name) legend.push(el("span", {}, el("i", { style: `background: ${colour}` }), line.name));
  });
  plot.append(lines);

  parts.push(svg("path", { d: `M${left} ${top}V${height - bottom}H${width - margin}`, stroke: "#5f6d7b", fill: "none" }), plot);
  return el("figure", {}, svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${yLabel} against ${xLabel}` }, parts),
    el("div", { class: "legend" }, legend));
}

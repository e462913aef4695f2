// Line systems at rest.

function lineViews(summary, show) {
  const frequencies = summary.modes?.frequency_hz;
  if (!frequencies) return null;
  const list = table(["<Shows", "Hz", "Period, s"],
    [["tension at rest", "", ""], ...frequencies.map((hertz, n) => [`mode ${n + 1}`, figure(hertz), hertz > 0 ? figure(1 / hertz) : ""])],
    (n) => show(n === 0 ? {} : { caption: `Mode ${n}: ${figure(frequencies[n - 1])} Hz`, groups: [`/modes/${n}`] }));
  list.querySelector("tbody tr").click();
  return list;
}

function gapChart({ method, gap, imbalance }) {
  if (gap.length < 2) return null;
  const x = gap.map((_, step) => step);
  return [heading(`The ${method.replace("-", " ")} method's steps`),
    chart({ xLabel: "step", yLabel: "largest", y: { log: true }, height: 260,
      series: [{ x, y: gap, name: "gap over the span", dots: x.length < 60 }, { x, y: imbalance, name: "imbalance over the tension", dots: x.length < 60 }] })];
}

function linesSection(data) {
  const { summary } = data;
  if (!summary.lines || summary.analysis === "transient") return null;
  const { vessel, slow } = summary;
  const lines = [summary.line_count && hint(`The most loaded of ${whole(summary.line_count)} lines.`),
    table(["Line", "Tension at A", "Tension at B", "Length on the bed"],
      summary.lines.map((line) => [line.id, figure(line.tension_a, 5), figure(line.tension_b, 5), figure(line.length_on_bed)]))];
  const points = table(["Point", "<Kind", "Position", "Load from the lines"],
    summary.points.map((point) => [point.id, point.kind, triple(point.position), point.kind === "free" ? "" : triple(point.load)]));
  const halves = (name, other, six) => [[name, triple(six.slice(0, 3))], [other, triple(six.slice(3))]];

  return [
    slow && [facts(slow.name.map((name, n) => [`${name} period`, `${figure(slow.period_s[n]) || "unbounded"} s`])),
      hint("These slow periods have the added mass under a rigid lid. The table of modes has that of high frequency, which makes them too short.")],
    summary.analysis === "mooring" ? viewWithTable(data, (show) => [lineViews(summary, show), lines]) : lines,
    pair([heading("Points"), points], gapChart(summary.equilibrium)),
    vessel && [heading("Vessel"),
      facts([...halves("force", "moment about its origin", vessel.force),
        ...vessel.offset.some((value) => value !== 0) ? halves("offset", "roll; pitch; yaw, degrees", vessel.offset) : []]),
      heading("Its stiffness from the lines"), matrixTable(vessel.stiffness)],
  ];
}

// Resonances and forced response.

const sweepUnit = (response) => response.sweep === "rpm" ? "rpm" : "Hz";
const sweepLabel = (response) => response.sweep === "rpm" ? "speed, rpm" : "frequency, Hz";

const withinLimits = (sentence, { warnings }) => warnings?.length > 0
  ? el("p", { class: "remark warning" }, `${sentence} Read the warnings above before you rely on that.`)
  : el("p", { class: "remark good" }, sentence);

function conditionVerdicts(summary) {
  const { verdict, conditions } = summary;
  if (!verdict) return null;
  return [
    verdict.within_limits ? withinLimits("Every point is within its limit in every condition.", summary)
      : el("p", { class: "remark bad" }, `A limit is exceeded. The worst condition is ${verdict.condition}.`),
    table(["<Condition", "<Worst point", "Velocity", "Limit", "<Verdict"],
      conditions.filter((one) => one.verdict).map(({ name, verdict: own }) => [name, own.point, figure(own.weighted_velocity, 3), figure(own.limit, 3),
        el("span", { class: own.within_limits ? "good" : "bad" }, own.within_limits ? "within" : "above")])),
    hint("The worst point is the one whose weighted r.m.s. velocity is the largest share of its limit, at any step."),
  ];
}

function verdictSection({ summary }) {
  const { response } = summary;
  if (!response) return conditionVerdicts(summary);
  const unit = sweepUnit(response);
  const above = response.points.filter((point) => point.above_limit.length > 0);
  const ranges = (point) => point.above_limit.map(([from, to]) => from === to ? figure(from) : `${figure(from)} to ${figure(to)}`).join(", ");
  const judged = (value, limit) => el("span", { class: limit != null && (value > limit ? "bad" : "good") }, figure(value, 3));
  return [
    above.map((point) => el("p", { class: "remark bad" }, `${point.name} is above its limit at ${ranges(point)} ${unit}.`)),
    above.length === 0 && response.points.some((point) => point.limit != null) &&
      withinLimits("Every point is within its limit.", summary),
    table(["<Point", "Node", "Limit", ...[..."xyz"].map((axis) => `${axis} in service`), "Worst", "<Where"],
      response.points.map(({ name, node, limit, weighted_velocity: service, worst }) => [name, node, figure(limit, 3),
        ...service.map((value) => judged(value, limit)), judged(worst.weighted_velocity, limit),
        `along ${worst.axis} at ${figure(worst.step)} ${unit}`])),
    hint(`Overall r.m.s. velocity from 1 to 80 Hz with the weighting Wm, in the model's unit of length per second. Service is ${figure(response.service)} ${unit}. ` +
      "The limits are the case's own; this is no certification."),
  ];
}

function resonanceDiagram(modes, series, xLabel, marks, crossings) {
  const top = 1.08 * Math.max(...series.flatMap((line) => line.y));
  const shown = modes.frequency_hz.map((value, n) => [value, modes.name[n]]).filter(([value]) => value > 0 && value <= top);
  const levels = shown.map(([value, name]) => isGirderMode(name) ? { value, name, colour: "#1c2733" } : { value });
  const dots = { x: crossings.map(([step]) => step), y: crossings.map(([, hertz]) => hertz), dots: "only", colour: "#b3261e" };
  return [chart({ series: [...series, dots], levels, marks, xLabel, yLabel: "frequency, Hz", y: { from: 0, to: top, loose: false }, height: 420, margin: 120 }),
    hint("Black lines are girder modes, and grey ones other modes. A dot marks where an excitation meets a girder mode.")];
}

// Without a response, the reader tries speeds and orders.
function trialDiagram(modes) {
  const highest = modes.frequency_hz.at(-1);
  const holder = el("div", { style: "max-width: 820px" });
  const field = (value) => el("input", { type: "text", value, oninput: draw });
  const top = Number((12 * highest).toPrecision(2));
  const fields = [field(`${top / 2}, ${top}`), field("1, 2, 4")];
  function draw() {
    const [speeds, orders] = fields.map((input) => input.value.split(/[ ,;]+/).map(Number).filter((n) => n > 0 && n < 1e9));
    if (speeds.length < 2 || orders.length === 0) return;
    const range = [Math.min(...speeds), Math.max(...speeds)];
    const crossings = orders.flatMap((order) => modes.frequency_hz.filter((_, n) => isGirderMode(modes.name[n]))
      .map((hertz) => [60 * hertz / order, hertz])).filter(([speed]) => speed >= range[0] && speed <= range[1]);
    holder.replaceChildren(...resonanceDiagram(modes,
      orders.map((order) => ({ x: range, y: range.map((speed) => order * speed / 60), name: `order ${order}` })), "speed, rpm", [], crossings));
  }
  draw();
  return [el("div", { class: "controls" }, el("label", {}, "Speeds, rpm", fields[0]), el("label", {}, "Orders", fields[1]),
    el("small", {}, "These are examples: enter your engine's and propeller's.")), holder];
}

function resonanceSection({ summary, tables }) {
  const modes = summary.wet ?? summary.dry, { response } = summary;
  if (!modes || !(modes.frequency_hz.at(-1) > 0)) return null;
  if (!response) return trialDiagram(modes);

  const [steps] = tables["/response/step"];
  const all = response.excitations.flatMap(({ name, resonances }) => resonances.map((one) => ({ ...one, excitation: name })));
  const series = response.excitations.map(({ name }, n) => ({ name, x: steps, y: tables[`/response/frequency_hz/${n + 1}`][0] }));
  const crossings = all.filter((one) => isGirderMode(one.name) && one.step >= steps[0] && one.step <= steps.at(-1));
  const list = table(["<Excitation", "<Mode", "Hz", `At ${sweepUnit(response)}`, "Margin in service", "Velocity at resonance"],
    all.sort((a, b) => b.velocity - a.velocity).map((one) => [one.excitation, one.name, figure(one.frequency_hz), figure(one.step),
      el("span", { class: Math.abs(one.margin) < 0.1 && "bad" }, percent(one.margin, 1)), figure(one.velocity, 3)]));
  list.style.maxHeight = "440px";
  return pair(
    resonanceDiagram(modes, series, sweepLabel(response), [{ value: response.service, name: "service" }], crossings.map((one) => [one.step, one.frequency_hz])),
    [list, hint("The strongest first. The velocity is the largest amplitude that the mode alone gives at any point. Margins under 10 % are red.")]);
}

function responseSection({ summary: { response }, tables }) {
  if (!response) return null;
  const [x] = tables["/response/step"];
  const common = { xLabel: sweepLabel(response), y: { from: 0 }, marks: [{ value: response.service, name: "service" }] };
  const quantities = ["velocity", "displacement", "acceleration"];
  return [redrawn([["Point", response.points.map((point) => point.name)], ["Amplitude of", quantities], ["Along", [..."zxy"]]], (index, quantity, along) => {
    const group = `/response/points/${index + 1}`, { limit } = response.points[index];
    const amplitudes = response.excitations.map(({ name }, n) => {
      const [hertz] = tables[`/response/frequency_hz/${n + 1}`];
      const sizes = tables[`${group}/displacement/${n + 1}`][(along + 2) % 3];
      return { name, x, y: sizes.map((size, row) => size * (2 * Math.PI * hertz[row]) ** [1, 0, 2][quantity]) };
    });
    return pair(
      chart({ ...common, yLabel: "weighted r.m.s. velocity", margin: 40,
        series: tables[`${group}/weighted_velocity`].map((y, axis) => ({ x, y, name: `along ${"xyz"[axis]}` })),
        levels: limit == null ? [] : [{ value: limit, name: "limit", colour: "#b3261e" }] }),
      chart({ ...common, yLabel: `${quantities[quantity]} amplitude along ${"zxy"[along]}`, series: amplitudes }));
  }), hint(`From ${response.modes} modes and ${response.residual_vectors} residual vectors.`)];
}

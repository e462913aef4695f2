// Motion in time.

function peakTable(channels) {
  const loads = channels.filter((channel) => "peak_over_static" in channel);
  return table(["<Force in", "At rest", "Peak", "At, s", "Over static"], loads.map((one) => [
    `${one.owner}${{ tension_a: ", end A", tension_b: ", end B" }[one.quantity] ?? ""}`,
    figure(one.at_rest), figure(one.peak), figure(one.peak_time, 3), figure(one.peak_over_static, 3)]));
}

function channelCharts({ channels, model, comparison = [], echo_time: echo }, tables) {
  const [x] = tables["/history/time"];
  const models = [model, ...comparison.map((other) => other.model)];
  const marks = comparison.length > 0 && echo != null ? [{ value: echo, name: "first echo" }] : [];

  // The load that grows most comes first.
  const growth = (n) => channels[n].peak_over_static ?? 0;
  const order = channels.map((_, n) => n).filter((n) => channels[n].owner !== "energy");
  order.unshift(...order.splice(order.indexOf(order.reduce((a, b) => growth(b) > growth(a) ? b : a)), 1));
  const label = (n) => `${channels[n].owner}: ${channels[n].quantity.replaceAll("_", " ")}`;

  return redrawn([["Quantity", order.map(label)]], (index) => {
    const n = order[index];
    const history = chart({ xLabel: "time, s", yLabel: label(n), marks,
      series: models.map((name) => ({ x, y: tables[`/history/${name}`][n], name: models.length > 1 && name })) });
    if (!tables["/spectra/amplitude"]) return history;
    const [hertz] = tables["/spectra/frequency_hz"], sizes = tables["/spectra/amplitude"][n];
    const least = 0.01 * Math.max(...sizes), last = sizes.findLastIndex((size) => size > least);
    return pair(history, chart({ xLabel: "frequency, Hz", yLabel: "amplitude", series: [{ x: hertz, y: sizes }],
      x: { to: hertz[Math.min(hertz.length - 1, Math.max(20, Math.ceil(1.2 * last)))] }, y: { from: 0 } }));
  });
}

function energyChart({ channels, model }, tables) {
  const [x] = tables["/history/time"];
  return chart({ xLabel: "time, s", yLabel: "energy since the start",
    series: channels.flatMap(({ owner, quantity }, n) => owner === "energy" ? [{ x, y: tables[`/history/${model}`][n], name: quantity }] : []) });
}

function linkCharts({ links }, tables) {
  const quantities = ["axial force", "shear", "bending moment", "strain"];
  return redrawn([["Largest", quantities]], (index) => chart({
    xLabel: "share of the length from the first pin", yLabel: quantities[index], y: { from: 0 },
    series: links.map(({ name }, n) => ({ name, x: tables[`/links/${n + 1}`][0], y: tables[`/links/${n + 1}`][index + 1] })) }));
}

function transientSection(data) {
  const { summary: { transient, lines }, tables } = data;
  if (!transient) return null;
  const { frame_times: times, comparison, links } = transient;
  const view = viewWithTable(data, (show) => {
    show({ groups: times.map((_, n) => `/frames/${n + 1}`), captions: times.map((time) => `${figure(time, 3)} s`), focus: transient.linkage_box });
    return peakTable(transient.channels);
  });
  return [
    facts([lines && ["cable model", transient.model], lines && ["first echo", `${figure(transient.echo_time)} s`],
      ["energy balance within", percent(transient.energy_error, 3)]]),
    view,
    comparison && [heading(`End forces against the model ${transient.model}`),
      table(["<Model", "Until the first echo", "Overall"], comparison.map((one) => [one.model, percent(one.until_echo, 1), percent(one.overall, 1)]))],
    channelCharts(transient, tables),
    pair([heading("Energy balance"), energyChart(transient, tables)], links.length > 0 && [heading("Along the links"), linkCharts(transient, tables)]),
  ];
}

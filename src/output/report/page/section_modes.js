// Modes, their convergence, and their change with the loading.

const isGirderMode = (name) => /-node$/.test(name);

const errorCell = (error) => el("span", { class: error > 0.05 && "bad" }, percent(error, 2));

function errorDetails(modes, index) {
  const [mesh, panels] = [modes.mesh_error?.[index], modes.panel_error?.[index]];
  const side = (error) => `${percent(Math.abs(error), 2)} too ${error > 0 ? "high" : "low"}`;
  return mesh == null ? "" : ` The mesh makes the frequency about ${side(mesh)}${panels ? `, and the panels ${side(panels)}` : ""}.`;
}

// Results of earlier releases have no names.
const propertyText = ({ property, property_name: name }) => name ? `${property} (${name})` : property;
const groupText = ({ group_name: name }) => name ? ` in ${name}` : "";

function regionLabel(name, region) {
  const isNamed = Boolean(region.property_name || region.group_name);
  return (name === "local" || (name === "elastic" && isNamed)) && el("small", {}, ` property ${propertyText(region)}${groupText(region)}`);
}

function modeDetails(modes, index) {
  const region = modes.region[index], { share, node, centre } = region;
  return `Property ${propertyText(region)} holds ${percent(share)} of the kinetic energy, which centres at (${triple(centre)}) ` +
    `and is largest at node ${node}${groupText(region)}. Effective mass along x, y, z: ${modes.effective_mass[index].slice(0, 3).map((mass) => figure(mass > 1e-6 ? mass : 0, 3)).join("; ")}.`;
}

function modeTable(summary, kind, show, onlyGirder) {
  const modes = summary[kind], wet = kind === "wet";
  const details = hint("");
  const rows = modes.frequency_hz.map((hertz, n) => [
    n + 1,
    [modes.name[n], regionLabel(modes.name[n], modes.region[n]),
      modes.coupled_with[n] && el("small", {}, ` + ${modes.coupled_with[n]}`)],
    figure(hertz),
    ...wet ? [figure(modes.dry_hz[n]), percent(modes.fluid_share[n])] : [],
    errorCell(modes.error_estimate?.[n]),
    percent(modes.confidence[n]),
  ]);
  const list = table(["Mode", "<Name", ...wet ? ["Wet Hz", "Dry Hz", "Fluid's share"] : ["Dry Hz"], "Error", "Confidence"], rows, (n) => {
    show({ caption: `${wet ? "Wet" : "Dry"} mode ${n + 1}: ${modes.name[n]}, ${figure(modes.frequency_hz[n])} Hz`, groups: [`/${kind}/modes/${n + 1}`] });
    details.textContent = modeDetails(modes, n) + errorDetails(modes, n);
  });

  const lines = [...list.querySelectorAll("tbody tr")];
  lines.forEach((line, n) => {
    line.hidden = onlyGirder && !isGirderMode(modes.name[n]);
    line.classList.toggle("minor", modes.name[n] === "local" || modes.frequency_hz[n] === 0);
  });
  (lines[modes.name.findIndex(isGirderMode)] ?? lines[modes.frequency_hz.findIndex((hertz) => hertz > 0)] ?? lines[0])?.click();
  list.style.maxHeight = "470px";
  return [list, details];
}

// With more modes than this, the table opens on the girder's, above a chart of them all.
const manyModes = 60;

function modeCountChart(summary, kinds) {
  return chart({
    series: kinds.map((kind) => ({ x: summary[kind].frequency_hz, y: summary[kind].frequency_hz.map((_, n) => n + 1), name: kind })),
    xLabel: "frequency, Hz", yLabel: "modes up to there",
  });
}

function modesSection(data) {
  const { summary } = data;
  const kinds = ["wet", "dry"].filter((kind) => summary[kind]);
  if (kinds.length === 0) return null;
  const { name: names } = summary[kinds[0]], isLong = names.length > manyModes;
  const filters = !names.some(isGirderMode) ? ["all"] : isLong ? ["girder modes", "all modes"] : ["all modes", "girder modes"];
  const others = Object.entries(summary.comparisons ?? {});
  return [
    viewWithTable(data, (show) => redrawn([["Modes", kinds], ["Show", filters]],
      (kind, filter) => modeTable(summary, kinds[kind], show, filters[filter] === "girder modes"))),
    isLong && [heading("All modes by frequency"), modeCountChart(summary, kinds)],
    others.length > 0 && [heading("The same shapes with other models of the water"),
      table(["Mode", "<Name", "Wet Hz", ...others.flatMap(([name]) => [`${name} Hz`, "Spread"])],
        summary.wet.frequency_hz.map((hertz, n) => [n + 1, summary.wet.name[n], figure(hertz),
          ...others.flatMap(([, other]) => [figure(other.paired_hz[n]), percent(other.spread[n], 2)])]))],
  ];
}

function plateFieldsSection({ summary: { plate_fields: fields } }) {
  if (!fields?.count) return null;
  const list = table(["Element", "<Centre", "Length", "Width", "Thickness", "Wet sides", "Dry Hz", "Wet Hz", "<In the modes"],
    fields.lowest.map((field) => [field.element, triple(field.centre), ...[field.length, field.width, field.thickness].map((size) => figure(size, 3)),
      field.wet_sides.toFixed(1), figure(field.dry_hz, 3), figure(field.wet_hz, 3), field.has_inner_node ? "yes" : "no: it has no node of its own"]));
  list.style.maxHeight = "330px";
  return [hint(`The lowest of ${whole(fields.count)} fields between stiffeners, each as a simply supported plate. ` +
    "All are in plate-fields.csv, and results.xdmf has their map."), list];
}

function convergenceSection({ summary, charts }) {
  const study = summary.convergence;
  if (!study) return null;
  const kinds = ["wet", "dry"].filter((kind) => study[kind]);
  return redrawn([["Modes", kinds]], (index) => {
    const modes = study[kinds[index]], names = summary[kinds[index]].name;
    const plot = el("div");
    const history = (n) => modes.hz.map((level) => level[n]);
    const list = table(["Mode", "<Name", "Finest Hz", "Limit Hz", "Error", "Order", "<Verdict"],
      modes.verdict.map((verdict, n) => [n + 1, names[n], figure(history(n).at(-1), 5), figure(modes.extrapolated_hz[n], 5),
        percent(modes.error[n], 2), figure(modes.order[n], 2), el("span", { class: verdict.startsWith("not") && "bad" }, verdict)]),
      (n) => plot.replaceChildren(...charts[kinds[index]][n] ? [
        el("figure", { style: "max-width: 500px" }, new DOMParser().parseFromString(charts[kinds[index]][n], "image/svg+xml").documentElement),
        hint("Frequency in Hz against element size, with the first level's as 1. The dashed line is the limit, and the band its error."),
      ] : []));
    list.querySelectorAll("tbody tr")[Math.max(0, modes.hz.at(-1).findIndex((hertz) => hertz > 0))]?.click();
    return pair(list, plot);
  });
}

function conditionsSection({ summary }) {
  if (!summary.paired) return null;
  const { conditions, paired } = summary;
  const links = conditions.map(({ name }) => el("a", { href: `./${encodeURIComponent(name)}/report.html` }, name));
  const kinds = ["wet", "dry"].filter((kind) => paired[kind]);
  return [
    table(["<Condition", "Mass", "In tanks", "Displacement", "Waterline"], conditions.map((one, n) =>
      [links[n], ...[one.mass, one.tank_mass, one.displacement, one.waterline].map((value) => figure(value, 5))])),
    heading("Frequencies of the same shapes, Hz"),
    redrawn([["Modes", kinds]], (index) => {
      const { hz, name } = paired[kinds[index]];
      return table(["Mode", "<Name", ...conditions.map((one) => ` ${one.name}`)],
        hz[0].map((_, n) => [n + 1, name[n], ...hz.map((run) => figure(run[n]) || "not found")]));
    }),
  ];
}

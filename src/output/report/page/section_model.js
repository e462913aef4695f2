// The model's facts, and what the analyses without modes found.

function modelSection({ summary }) {
  const fluids = summary.fluids ?? [];
  if (!summary.mass && fluids.length === 0) return null;
  return [
    summary.mass && facts([["nodes", whole(summary.nodes)], ["elements", whole(summary.elements)],
      ["DOFs", whole(summary.freedoms)], ["mass", figure(summary.mass.total, 5)],
      ["centre of gravity", triple(summary.mass.centre)]]),
    fluids.length > 0 && table(
      ["<Fluid", "<Kind", "<Method", "Panels", "Density", "Waterline", "Displaced or held mass", "Added mass x; y; z"],
      fluids.map((fluid) => [fluid.name, fluid.kind, `${fluid.method}, ${fluid.storage}`, whole(fluid.panels),
        figure(fluid.density), figure(fluid.waterline), fluid.mass > 0 ? figure(fluid.mass, 5) : "",
        fluid.added_mass ? triple([0, 1, 2].map((axis) => fluid.added_mass[axis][axis])) : ""])),
  ];
}

function remarksSection({ summary }) {
  const warnings = summary.warnings ?? [];
  return warnings.length > 0 && warnings.map((text) => el("p", { class: "remark warning" }, text));
}

function addedMassSection(data) {
  if (data.summary.analysis !== "added-mass") return null;
  return pair(viewWithTable(data, () => null), data.summary.fluids.map((fluid) => [
    heading(`${fluid.name}, about the origin`), matrixTable(fluid.added_mass),
    fluid.other_added_mass && [heading("By the other method"), matrixTable(fluid.other_added_mass)]]));
}

function staticSection(data) {
  const cases = data.summary.load_cases;
  if (!cases) return null;
  const view = viewWithTable(data, (show) => {
    const list = table(["Case", "<Title", "Largest translation", "Node", "Largest von Mises", "Element"],
      cases.map(({ id, title, largest_translation: move, largest_von_mises: stress }) =>
        [id, title, figure(move.value), move.node, stress.element ? figure(stress.value) : "", stress.element || ""]),
      (index) => show({ caption: `Load case ${cases[index].id}  ${cases[index].title}`, groups: [`/static/${cases[index].id}`], still: true }));
    list.querySelector("tbody tr").click();
    return list;
  });
  const halves = (six) => [triple(six.slice(0, 3)), triple(six.slice(3))];
  return [view, heading("Sums about the origin"), table(["Case", "Load", "Its moment", "Reaction", "Its moment"],
    cases.map((one) => [one.id, ...halves(one.load), ...halves(one.reaction)]))];
}

function checkSection(data) {
  const { estimate, shapes, parts, unused_nodes: unused } = data.summary;
  if (!estimate) return null;
  return viewWithTable(data, () => [
    facts([["connected parts", parts.length], ["unused nodes", unused.length], ["removed DOFs", data.summary.removed_freedoms]]),
    shapes.length > 0 && table(["<Shell shape", "Worst", "In element", "Limit", "Above it"],
      shapes.map((shape) => [shape.name, figure(shape.worst, 3), shape.worst_element, shape.limit, shape.beyond_limit.length])),
    heading(`Estimate for modes on ${estimate.ranks} rank${estimate.ranks > 1 ? "s" : ""}`),
    facts([["memory", `${figure(estimate.memory_bytes / 2 ** 30, 3)} GiB`], ["time", `${figure(estimate.seconds, 2)} s`]]),
    el("code", {}, `sbatch ${estimate.sbatch}`)]);
}

function runSection({ summary }) {
  const phases = Object.entries(summary.timing_s ?? {}).filter(([key]) => !key.includes("."));
  return [
    (summary.notes ?? []).map((text) => el("p", { class: "remark" }, text)),
    facts([["ranks", summary.ranks], summary.peak_memory_bytes && ["peak memory", `${figure(summary.peak_memory_bytes / 2 ** 30, 3)} GiB`],
      ...phases.map(([key, seconds]) => [key.replaceAll("_", " "), `${seconds.toFixed(1)} s`])]),
  ];
}

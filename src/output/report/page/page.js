// The page. A section that has nothing to show for an analysis returns nothing.

function showReport(data) {
  const { summary } = data;
  const sea = summary.fluids?.find((fluid) => fluid.kind === "open water" && fluid.waterline != null);
  data.water = sea ?? summary.surface;

  const sections = [
    ["Warnings", remarksSection],
    ["Verdict", verdictSection],
    ["Model", modelSection],
    ["Loading conditions", conditionsSection],
    ["Convergence", convergenceSection],
    ["Modes", modesSection],
    ["Plate fields", plateFieldsSection],
    ["Lines", linesSection],
    ["Motion", transientSection],
    ["Resonances", resonanceSection],
    ["Response", responseSection],
    ["Load cases", staticSection],
    ["Added mass", addedMassSection],
    ["Check", checkSection],
    ["Run", runSection],
  ].map(([name, make]) => [name, make(data)]).filter(([, content]) => content);

  const title = summary.title || "Untitled model";
  const anchor = (name) => name.toLowerCase().replace(" ", "-");
  document.title = `${title}: ${summary.analysis}`;
  document.body.append(
    el("header", {}, el("h1", {}, title), el("p", {}, `${summary.program}, ${summary.analysis}. Units are the model's.`),
      el("nav", {}, sections.map(([name]) => el("a", { href: `#${anchor(name)}` }, name)))),
    el("main", {}, sections.map(([name, content]) => el("section", { id: anchor(name) }, el("h2", {}, name), content))));
}

#include <algorithm>

#include "input/sesam/element_loads.hpp"
#include "input/sesam/record_table.hpp"
#include "input/text/words.hpp"
#include "model/shapes/beam_line.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::sesam {
namespace {

constexpr std::size_t most_load_cases = 10'000;

void apply_bnload(const Loading& loading) {
  const Index node = loading.part.node(loading.record, 4, "NODENO");
  if (!loading.part.mesh().nodes[node].axes.isIdentity()) {
    loading.refuse("a load on a node with axes of its own");
  }
  loading.load_case.node_loads.push_back({node, loading.part.node_values(loading.record, 5, node)});
}

void apply_bndispl(const Loading& loading) {
  const Record& record = loading.record;
  if (record.integer(1, "DTYPE") != 1) {
    loading.refuse("a prescribed velocity or acceleration");
    return;
  }

  const Index node = loading.part.node(record, 4, "NODENO");
  const Vec6 values = loading.part.node_values(record, 5, node);
  const auto prescribed = loading.part.prescribed.find(node);
  for (int component = 0; component < dofs_per_node; ++component) {
    if (values[component] == 0) {
      continue;
    }
    if (prescribed == loading.part.prescribed.end() || !prescribed->second[component]) {
      record.fail(fmt::format("moves component {} of node {}; give that the code 2 in BNBCD",
                              component + 1, loading.part.mesh().nodes[node].id));
    }
    loading.load_case.motions.push_back({{node, component}, values[component]});
  }
}

/// Whether an eccentricity along some beam makes a part of it a rigid arm without mass.
bool has_stiff_ends(const Mesh& mesh) {
  return std::ranges::any_of(mesh.beams, [&](const Beam& beam) {
    const BeamLine line = beam_line(mesh, beam);
    const double shortening = (beam.offsets[0] - beam.offsets[1]).dot(line.axes.col(0));
    return std::abs(shortening) > 1e-3 * line.length;
  });
}

void apply_load(const Loading& loading, bool stiff_ends) {
  const Record& record = loading.record;
  if (record.name == "BGRAV") {
    if (stiff_ends && record.real(3, "OPT") != 0) {
      loading.refuse("the weight of beams' stiff ends");
    }
    loading.load_case.gravity += record.vector(4, "GZ");
  } else if (record.real(2, "COMPLX") != 0) {
    loading.refuse("a load with a phase shift");
  } else if (record.name == "BNLOAD") {
    apply_bnload(loading);
  } else if (record.name == "BNDISPL") {
    apply_bndispl(loading);
  } else if (record.name == "BEUSLO") {
    apply_beuslo(loading);
  } else if (record.name == "BELLO2") {
    apply_bello2(loading);
  } else {
    apply_beload1(loading);
  }
}

std::map<Id, LoadCase> read_load_cases(Superelement& part, Omissions& omissions) {
  for (const auto name : split_words(unsupported_load_records)) {
    if (const auto records = part.file.all(name); !records.empty()) {
      omissions.refuse(records.front(), "this kind of load; remove it, and give the load in a case",
                       records.size());
    }
  }

  std::map<Id, LoadCase> cases;
  const bool stiff_ends = has_stiff_ends(part.mesh());
  for (const auto name : split_words(load_records)) {
    for (const auto& text : part.file.all(name)) {
      const Record record(text);
      if (name == "BEUSLO" && record.real(1, "LOTYP") == 3) {
        part.omissions.skip("dummy hydro pressures");
        continue;
      }
      apply_load({record, part, cases[record.id(0, "LLC")], omissions}, stiff_ends);
      if (cases.size() > most_load_cases) {
        record.fail(fmt::format("the file has more than {} load cases; export fewer at a time",
                                most_load_cases));
      }
    }
  }
  return cases;
}

/// Takes each beam's weight out of its line loads. False if some beam has no such load.
bool remove_beam_weights(const Mesh& mesh, LoadCase& loads) {
  for (Index beam = 0; beam < std::ssize(mesh.beams); ++beam) {
    const BeamSection& section = mesh.beam_sections[mesh.beams[beam].section];
    const Vec3 weight = section.material.density * section.area * loads.gravity;
    if (weight.isZero(0)) {
      continue;
    }

    auto& spans = loads.beam_loads[beam].spans;
    const auto found = std::ranges::find_if(spans, [&](const SpanLoad& span) {
      return span.places[1] - span.places[0] > 0.999 &&
             span.loads[0].head<3>().isApprox(weight, 1e-5) &&
             span.loads[1].head<3>().isApprox(weight, 1e-5);
    });
    if (found == spans.end()) {
      return false;
    }
    spans.erase(found);
  }
  return true;
}

/// Sestra's result files keep BGRAV, and give the weight of the beams again as BELOAD1.
void count_weights_once(const Superelement& part, std::map<Id, LoadCase>& cases,
                        Omissions& omissions) {
  if (std::ranges::none_of(part.file.kinds(),
                           [](const auto& kind) { return is_result(kind.first); })) {
    return;
  }
  for (auto& [id, loads] : cases) {
    if (loads.gravity.isZero(0) || loads.beam_loads.empty()) {
      continue;
    }
    if (!remove_beam_weights(part.mesh(), loads)) {
      omissions.refuse(part.file.all("BELOAD1").front(),
                       "line loads in a result file, which may hold the weight that BGRAV gives "
                       "too; use the model's .FEM file");
      return;
    }
    note("the BELOAD1 records that repeat the beams' weight under BGRAV are left out");
  }
}

void skip_loads(Superelement& part) {
  for (const auto names : {load_records, unsupported_load_records}) {
    for (const auto name : split_words(names)) {
      if (const auto records = part.file.all(name); !records.empty()) {
        std::ranges::for_each(records, expect_no_hidden_record);
        part.omissions.skip(name, records.size());
      }
    }
  }
}

}  // namespace

void read_loads(Superelement& part, Purpose purpose) {
  if (purpose != Purpose::statics && purpose != Purpose::check) {
    skip_loads(part);
    return;
  }

  Omissions of_check;
  Omissions& omissions = purpose == Purpose::check ? of_check : part.omissions;
  auto cases = read_load_cases(part, omissions);
  count_weights_once(part, cases, omissions);
  if (of_check.any_refused()) {
    note("the load cases are not checked, and wetmodes static would refuse these:{}",
         of_check.refusals());
    return;
  }

  auto titles = part.file.names("TDLOAD");
  for (auto& [id, load_case] : cases) {
    load_case.id = id;
    load_case.title = titles[id];
    part.draft.model.load_cases.push_back(std::move(load_case));
  }
}

}  // namespace wetmodes::sesam

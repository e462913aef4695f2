#include "analysis/modal/matrix_export.hpp"

#include <algorithm>

#include <utility>
#include "algebra/noise.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

using Entries = std::vector<ExportedMatrices::Entry>;

/// For each unknown its exported row, or `no_index` if it is eliminated.
std::vector<Index> exported_rows(const Structure& structure,
                                 std::vector<std::pair<Id, int>>& dofs) {
  const Comm comm = structure.mass.comm();
  const auto by_place = concatenate(comm, structure.part.own_nodes);
  return from_root(comm, [&] {
    std::vector<Index> places(by_place.size());
    std::vector<Components> gone(by_place.size());
    for (Index place = 0; place < std::ssize(by_place); ++place) {
      places[by_place[place].index] = place;
      gone[by_place[place].index] = by_place[place].eliminated;
    }
    for (const auto& loose : structure.removed) {
      for (int component = 0; component < dofs_per_node; ++component) {
        gone[loose.node][component] =
            gone[loose.node][component] || loose.projector(component, component) > 1 - 1e-12;
      }
    }

    std::vector<Index> rows(dofs_per_node * places.size(), no_index);
    for (std::size_t node = 0; node < places.size(); ++node) {
      for (int component = 0; component < dofs_per_node; ++component) {
        if (!gone[node][component]) {
          rows[dofs_per_node * places[node] + component] = static_cast<Index>(dofs.size());
          dofs.emplace_back(by_place[places[node]].node.id, component + 1);
        }
      }
    }
    return rows;
  });
}

void append_from_all(Comm comm, const Entries& own, Entries& all) {
  std::ranges::copy(concatenate(comm, own), std::back_inserter(all));
}

}  // namespace

ExportedMatrices export_matrices(const Structure& structure, const WetMass& wet) {
  const Phase phase("export matrices");
  const Comm comm = structure.mass.comm();
  const Index first_row = dofs_per_node * structure.part.places.begin;
  const Index own_rows = structure.mass.local_size();

  ExportedMatrices exported;
  const auto rows = exported_rows(structure, exported.freedoms);
  Entries own;
  const auto add_lower = [&](Index row, Index column, double value) {
    if (value != 0 && rows[column] != no_index && rows[row] >= rows[column]) {
      own.push_back({rows[row], rows[column], value});
    }
  };
  structure.stiffness.for_each_entry(add_lower);
  append_from_all(comm, std::exchange(own, {}), exported.stiffness);
  structure.mass.for_each_entry(add_lower);
  append_from_all(comm, std::exchange(own, {}), exported.mass);

  // F exists only as an operator, so it is applied to each unknown that the liquid feels.
  const Matrix felt = wet.added(noise(first_row, own_rows, 1));
  std::vector<Index> wet_unknowns;
  for (Index row = 0; row < own_rows; ++row) {
    if (felt(row, 0) != 0) {
      wet_unknowns.push_back(first_row + row);
    }
  }
  wet_unknowns = concatenate(comm, wet_unknowns);
  broadcast(comm, wet_unknowns);

  constexpr std::size_t width = 128;
  for (std::size_t first = 0; first < wet_unknowns.size(); first += width) {
    const auto columns =
        std::span(wet_unknowns).subspan(first, std::min(width, wet_unknowns.size() - first));
    const Matrix forces = wet.added(Matrix::NullaryExpr(
        own_rows, std::ssize(columns), [&](Eigen::Index row, Eigen::Index column) {
          return first_row + row == columns[column] ? 1.0 : 0.0;
        }));
    for (Index column = 0; column < forces.cols(); ++column) {
      for (Index row = 0; row < own_rows; ++row) {
        add_lower(first_row + row, columns[column], forces(row, column));
      }
    }
    append_from_all(comm, std::exchange(own, {}), exported.added_mass);
    show_progress(fmt::format("{} %", 100 * first / wet_unknowns.size()));
  }

  const Matrix volumes = wet.volume_changes();
  exported.sealed_count = static_cast<Index>(volumes.cols());
  for (Index column = 0; column < volumes.cols(); ++column) {
    for (Index row = 0; row < own_rows; ++row) {
      if (volumes(row, column) != 0 && rows[first_row + row] != no_index) {
        own.push_back({rows[first_row + row], column, volumes(row, column)});
      }
    }
  }
  append_from_all(comm, own, exported.sealed_volumes);
  return exported;
}

}  // namespace wetmodes

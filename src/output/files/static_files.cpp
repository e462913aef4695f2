#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/messages.hpp"
#include "output/export/exports.hpp"
#include "output/files/line_files.hpp"
#include "output/hdf5/cells.hpp"
#include "structure/constraints/constraint_equations.hpp"
#include "wetmodes/output/results.hpp"

namespace wetmodes {
namespace {

void add_row(std::string& table, Id load_case, Id item, const Vector& values) {
  const Vector unsigned_zeros = values.array() + 0.0;
  fmt::format_to(std::back_inserter(table), "{},{},{:.10e}\n", load_case, item,
                 fmt::join(unsigned_zeros.begin(), unsigned_zeros.end(), ","));
}

/// Along each node's own axes, as Nastran prints them.
std::string node_table(const Mesh& mesh, const StaticResult& result, Matrix LoadCaseResult::* field,
                       bool with_zeros) {
  std::string table = "subcase,grid,t1,t2,t3,r1,r2,r3\n";
  for (const auto& load_case : result.cases) {
    for (Index node = 0; node < std::ssize(mesh.nodes); ++node) {
      if (const Vec6 values = (load_case.*field).col(node); with_zeros || !values.isZero(0)) {
        add_row(table, load_case.id, mesh.nodes[node].id,
                node_to_basic(mesh.nodes[node].axes).transpose() * values);
      }
    }
  }
  return table;
}

Vector section_row(const SectionForces& section) {
  return (Vector(7) << section.place, section.forces).finished();
}

std::string section_table(const StaticResult& result) {
  std::string table = "subcase,element,place,n,vy,vz,t,my,mz\n";
  for (const auto& load_case : result.cases) {
    for (const auto& section : load_case.sections) {
      add_row(table, load_case.id, section.element, section_row(section));
    }
  }
  return table;
}

std::string stress_table(const Mesh& mesh, const StaticResult& result) {
  std::string table =
      "subcase,element,nxx,nyy,nxy,mxx,myy,mxy,qx,qy,sxx_lower,syy_lower,sxy_lower,mises_lower,"
      "sxx_upper,syy_upper,sxy_upper,mises_upper\n";
  for (const auto& load_case : result.cases) {
    for (Index shell = 0; shell < std::ssize(mesh.shells); ++shell) {
      if (mesh.is_solid_face(mesh.shells[shell])) {
        continue;
      }
      add_row(table, load_case.id, mesh.shells[shell].id,
              (Vector(16) << load_case.shell_forces.col(shell), load_case.shell_stresses.col(shell))
                  .finished());
    }
  }
  return table;
}

std::string solid_table(const Mesh& mesh, const StaticResult& result) {
  std::string table = "subcase,element,sxx,syy,szz,sxy,syz,szx,mises\n";
  for (const auto& load_case : result.cases) {
    for (Index solid = 0; solid < std::ssize(mesh.solids); ++solid) {
      add_row(table, load_case.id, mesh.solids[solid].id, load_case.solid_stresses.col(solid));
    }
  }
  return table;
}

/// For each element, in the order of the cells: the solids are the last.
Vector cell_stresses(const Mesh& mesh, const LoadCaseResult& result) {
  if (result.solid_stresses.cols() == 0) {
    return result.von_mises();
  }
  Vector values = Vector::Zero(std::ssize(cells_of(mesh).element_ids));
  values.head(result.shell_stresses.cols()) = result.von_mises();
  values.tail(result.solid_stresses.cols()) = result.solid_stresses.row(6);
  return values;
}

/// Only the first rank's `result` holds anything.
void add_load_case(FieldFile& file, const Mesh& mesh, Id id, const LoadCaseResult& result) {
  const auto group = fmt::format("/static/{}", id);
  const auto label = fmt::format("case {}", id);
  file.add_motion(group, label, Vector(result.displacements.reshaped()));
  file.hdf5().write_matrix(group + "/reaction", result.reactions.transpose());

  std::vector<Id> elements;
  Matrix sections(result.sections.size(), 7);
  for (const auto& section : result.sections) {
    sections.row(std::ssize(elements)) = section_row(section);
    elements.push_back(section.element);
  }
  file.hdf5().write(group + "/section_element_id", elements);
  file.hdf5().write_matrix(group + "/section_force", sections);

  file.hdf5().write_matrix(group + "/shell_x_axis", result.shell_x_axes.transpose());
  file.hdf5().write_matrix(group + "/shell_force", result.shell_forces.transpose());
  file.hdf5().write_matrix(group + "/shell_stress", result.shell_stresses.transpose());
  file.add_cell_values(group + "/von_mises", "von Mises " + label, cell_stresses(mesh, result));
}

}  // namespace

void write_fields(const ResultFolder& folder, const Model& model, const StaticResult& result) {
  const Phase phase("write");
  const Comm comm = folder.comm();
  FieldFile file(folder, model, "static");
  const LoadCaseResult nothing;
  const int count = comm.max(static_cast<int>(result.cases.size()));
  for (int index = 0; index < count; ++index) {
    const Id id = from_root(comm, [&] { return result.cases[index].id; });
    add_load_case(file, model.mesh, id, comm.is_root() ? result.cases[index] : nothing);
  }
  write_moorings(folder, file, result.mooring);
  file.finish();
  write_exports(folder, model, result);

  const Mesh& mesh = model.mesh;
  folder.write_text("displacements.csv",
                    node_table(mesh, result, &LoadCaseResult::displacements, true));
  folder.write_text("reactions.csv", node_table(mesh, result, &LoadCaseResult::reactions, false));
  folder.write_text("section-forces.csv", section_table(result));
  folder.write_text("shell-stresses.csv", stress_table(mesh, result));
  if (comm.any(comm.is_root() && !mesh.solids.empty())) {
    folder.write_text("solid-stresses.csv", solid_table(mesh, result));
  }
}

}  // namespace wetmodes

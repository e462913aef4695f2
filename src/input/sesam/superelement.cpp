#include "input/sesam/superelement.hpp"

#include <fmt/format.h>

#include "input/sesam/record_table.hpp"

namespace wetmodes::sesam {

void ElementRecords::fail(std::string_view problem) const {
  definition.fail(fmt::format("element {} {}", id, problem));
}

Superelement::Superelement(const RecordFile& records)
    : file(records),
      materials(file.index(material_records, "material")),
      thicknesses(file.index("GELTH")),
      beam_geometries(file.index("GBEAMG")),
      unit_vectors(file.index("GUNIVEC")),
      eccentricities(file.index("GECCEN GECC", "eccentricity")),
      fixations(file.index("BELFIX")),
      transformations(file.index("BNTRCOS")),
      geometry_names(file.names("TDSECT")),
      material_names(file.names("TDMATER")) {}

Index Superelement::node(const Record& record, int field, std::string_view label) const {
  const Id number = record.id(field, label);
  const Index found = node_numbers.find(number);
  if (found == no_index) {
    record.fail(fmt::format("{} is {}, but must be the internal number of a GNODE", label, number));
  }
  return found;
}

const PlacedElement& Superelement::element(const Record& record, int field,
                                           std::string_view label) const {
  const Id number = record.id(field, label);
  const Index found = element_numbers.find(number);
  if (found == no_index) {
    record.fail(
        fmt::format("{} is {}, but must be the internal number of a GELMNT1", label, number));
  }
  return elements[found];
}

Vec6 Superelement::node_values(const Record& record, int field, Index node) const {
  const auto& dofs = node_dofs[node];
  const auto count = static_cast<int>(record.integer(field, "NDOF", 1, dofs_per_node));
  Vec6 values = Vec6::Zero();
  for (int dof = 0; dof < count; ++dof) {
    const double value = record.real(field + 1 + dof, "its last value");
    if (dof < std::ssize(dofs)) {
      values[dofs[dof]] = value;
    } else if (value != 0 && record.name != "BNBCD") {
      record.fail(fmt::format("has {} values, but node {} has {} DOFs; correct NDOF", count,
                              mesh().nodes[node].id, dofs.size()));
    }
  }
  record.expect_size(field + 1 + count);
  return values;
}

Mat3 Superelement::axes(Id number, const RecordText& user) const {
  if (number == 0) {
    return Mat3::Identity();
  }

  // The record has the matrix from global to local components, column by column.
  const Record& record = transformations.find(number, user);
  Mat3 given;
  for (int row = 0; row < 3; ++row) {
    given.row(row) = record.vector(1 + 3 * row, "its ninth cosine");
  }
  if (!(given.transpose() * given - Mat3::Identity()).isZero(1e-3) ||
      given.col(0).cross(given.col(1)).dot(given.col(2)) < 0) {
    record.fail("must hold the cosines of three right-handed axes at right angles; correct them");
  }

  // Sesam keeps them in single precision.
  Mat3 exact;
  exact.col(0) = given.col(0).normalized();
  exact.col(2) = given.col(0).cross(given.col(1)).normalized();
  exact.col(1) = exact.col(2).cross(exact.col(0));
  return exact;
}

Id decimal_step(Id number) {
  Id step = 1000;
  while (step <= number) {
    step *= 10;
  }
  return step;
}

}  // namespace wetmodes::sesam

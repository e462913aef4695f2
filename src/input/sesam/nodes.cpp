#include <fmt/format.h>

#include "input/sesam/superelement.hpp"

namespace wetmodes::sesam {
namespace {

/// The DOFs that a node lacks are held, except for the rotations of solids, membranes and trusses,
/// which the solver removes by itself.
void read_node_dofs(const Record& record, Index node, Superelement& part) {
  const Id count = record.integer(2, "NDOF", 1, dofs_per_node);
  const Id order = record.integer(3, "ODOF");
  const std::string digits = order == 0 ? std::string("123456", count) : std::to_string(order);
  const auto present = parse_components(digits);
  if (!present || std::ssize(digits) != count || present->count() != digits.size()) {
    record.fail(fmt::format("ODOF is {}, but must be {} different digits from 1 to 6, as NDOF says",
                            order, count));
  }

  auto& dofs = part.node_dofs.emplace_back();
  for (const char digit : digits) {
    dofs.push_back(digit - '1');
  }
  if (!present->all() && *present != Components(0b111)) {
    part.draft.model.supports.push_back({node, ~*present});
  }
}

void read_positions(Superelement& part) {
  auto& nodes = part.mesh().nodes;
  std::vector<bool> placed(nodes.size());
  for (const auto& text : part.file.all("GCOORD")) {
    const Record record(text);
    const Index node = part.node(record, 0, "NODENO");
    if (placed[node]) {
      record.fail(fmt::format("is the second for node {}; keep one", nodes[node].id));
    }
    placed[node] = true;
    nodes[node].position = record.vector(1, "ZCOORD");
    record.expect_size(4);
  }

  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (!placed[node]) {
      part.file.all("GNODE")[node].fail(
          fmt::format("node {} has no GCOORD; add one, or export the file again", nodes[node].id));
    }
  }
}

void read_node_axes(Superelement& part) {
  for (const auto& text : part.file.all("BNDOF")) {
    const Record record(text);
    const Index node = part.node(record, 0, "NODENO");
    const Mat3 axes = part.axes(record.integer(1, "TRANSNOD"), record);
    if (part.node_dofs[node] != std::vector{0, 1, 2} &&
        !axes.isApprox(part.axes(record.integer(2, "TRANSNOR"), record), 1e-6)) {
      part.omissions.refuse(record,
                            "other axes for a node's rotations than for its translations; make "
                            "TRANSNOD and TRANSNOR the same");
    }
    part.mesh().nodes[node].axes = axes;
  }
}

}  // namespace

void read_nodes(Superelement& part) {
  auto& nodes = part.mesh().nodes;
  IdTable ids;
  for (const auto& text : part.file.all("GNODE")) {
    const Record record(text);
    const Id id = record.id(0, "NODEX");
    const Id number = record.id(1, "NODENO");
    if (!ids.add(id) || !part.node_numbers.add(number)) {
      record.fail(fmt::format(
          "another node has the external number {} or the internal number {}; renumber one", id,
          number));
    }
    read_node_dofs(record, static_cast<Index>(nodes.size()), part);
    record.expect_size(4);
    nodes.push_back({.id = id});
  }
  read_positions(part);
  read_node_axes(part);
}

}  // namespace wetmodes::sesam

#include "model/shapes/solid_shape.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "model/shapes/shell_shape.hpp"

namespace wetmodes {
namespace {

/// The powers of x, y, z and 1 / (1 − z).
using SolidTerm = std::array<int, 4>;

struct SolidTable {
  SolidLayout layout;
  std::vector<SolidTerm> terms;
  Matrix coefficients;  ///< a row a node, and a column a term
};

bool has_term(SolidShape shape, int a, int b, int c) {
  const int squares = a / 2 + b / 2 + c / 2;
  switch (shape) {
    case SolidShape::tet4:
    case SolidShape::pyramid5:
      return a + b + c <= 1;
    case SolidShape::wedge6:
      return a + b <= 1 && c <= 1;
    case SolidShape::wedge15:
      return a + b <= 2 && a + b + c <= 3;
    case SolidShape::wedge18:
      return a + b <= 2;
    case SolidShape::hex8:
      return squares == 0;
    case SolidShape::hex20:
      return squares <= 1;
    case SolidShape::hex27:
      return true;
    default:
      return a + b + c <= 2;
  }
}

std::vector<SolidTerm> terms_of(SolidShape shape) {
  std::vector<SolidTerm> terms;
  for (int digits = 0; digits < 27; ++digits) {
    if (has_term(shape, digits % 3, digits / 3 % 3, digits / 9)) {
      terms.push_back({digits % 3, digits / 3 % 3, digits / 9, 0});
    }
  }
  constexpr std::array<SolidTerm, 4> of_pyramids{
      {{1, 1, 0, 1}, {2, 1, 0, 1}, {1, 2, 0, 1}, {2, 2, 0, 2}}};
  terms.insert(terms.end(), of_pyramids.begin(),
               of_pyramids.begin() + node_count(shape) - std::ssize(terms));
  return terms;
}

/// A row a term: its value and its three derivatives.
Matrix terms_at(const std::vector<SolidTerm>& terms, const Vec3& place) {
  const double rise = place.z() < 1 ? 1 / (1 - place.z()) : 0;
  const auto power = [](double base, int to) { return to <= 0 ? 1 : to == 1 ? base : base * base; };
  Matrix rows(terms.size(), 4);
  for (int row = 0; const auto& [a, b, c, d] : terms) {
    const double x = power(place.x(), a);
    const double y = power(place.y(), b);
    const double z = power(place.z(), c) * power(rise, d);
    rows.row(row++) << x * y * z, a * power(place.x(), a - 1) * y * z,
        b * power(place.y(), b - 1) * x * z, x * y * (c * power(place.z(), c - 1) + d * rise * z);
  }
  return rows;
}

/// The corners of each face, and then of each edge.
std::array<std::vector<std::vector<int>>, 2> outline_of(int base, bool has_apex) {
  std::vector<std::vector<int>> faces(1);
  std::vector<std::vector<int>> edges(static_cast<std::size_t>(base) * (has_apex ? 2 : 3));
  std::vector<int> top;
  for (int corner = 0; corner < base; ++corner) {
    const int next = (corner + 1) % base;
    faces[0].push_back((base - corner) % base);
    edges[corner] = {corner, next};
    edges[base + corner] = {corner, has_apex ? base : base + corner};
    if (has_apex) {
      faces.push_back({corner, next, base});
    } else {
      faces.push_back({corner, next, base + next, base + corner});
      edges[2 * base + corner] = {base + corner, base + next};
      top.push_back(base + corner);
    }
  }
  if (!has_apex) {
    faces.push_back(top);
  }
  return {faces, edges};
}

SolidLayout::Face face_among(const SolidLayout& layout, const std::vector<int>& corners) {
  std::vector<int> slots = corners;
  for (std::size_t side = 0; side < corners.size(); ++side) {
    slots.push_back(layout.slot_between({corners[side], corners[(side + 1) % corners.size()]}));
  }
  slots.push_back(layout.slot_between(corners));
  std::erase(slots, -1);

  auto shape = ShellShape::tri3;
  while (node_count(shape) != std::ssize(slots)) {
    shape = static_cast<ShellShape>(static_cast<int>(shape) + 1);
  }
  return {shape, slots};
}

SolidLayout make_layout(SolidShape shape) {
  using enum SolidShape;
  const int corners = corner_count(shape);
  const int base = corners == 4 || corners == 6 ? 3 : 4;
  SolidLayout layout{corners == 4   ? tet4
                     : corners == 5 ? pyramid5
                     : corners == 6 ? wedge6
                                    : hex8,
                     base, corners <= 5};
  const auto [faces, edges] = outline_of(base, layout.has_apex);

  auto& nodes = layout.node_corners;
  std::vector<int> all;
  for (int corner = 0; corner < corners; ++corner) {
    nodes.push_back({corner});
    all.push_back(corner);
  }
  nodes.insert(nodes.end(), edges.begin(), edges.end());
  std::ranges::copy_if(faces, std::back_inserter(nodes),
                       [](const auto& face) { return face.size() == 4; });
  nodes.push_back(all);
  nodes.resize(node_count(shape));

  const auto corner_place = [&](int corner) -> Vec3 {
    if (layout.has_apex && corner == base) {
      return Vec3::UnitZ();
    }
    const Vec2 on_base =
        node_place(base == 3 ? ShellShape::tri3 : ShellShape::quad4, corner % base);
    return {on_base.x(), on_base.y(), layout.has_apex ? 0.0 : corner < base ? -1.0 : 1.0};
  };
  const auto middle_of = [&](const std::vector<int>& some) {
    Vec3 sum = Vec3::Zero();
    for (const int corner : some) {
      sum += corner_place(corner);
    }
    return Vec3(sum / static_cast<double>(some.size()));
  };
  for (auto& between : nodes) {
    std::ranges::sort(between);
    layout.places.push_back(middle_of(between));
  }
  layout.centre = corners == 5 ? Vec3(0, 0, 0.25) : middle_of(all);
  for (const auto& face : faces) {
    layout.faces.push_back(face_among(layout, face));
  }
  return layout;
}

const SolidTable& table_of(SolidShape shape) {
  static const std::vector<SolidTable> tables = [] {
    std::vector<SolidTable> all;
    for (int number = 0; number <= static_cast<int>(SolidShape::hex27); ++number) {
      const auto each = static_cast<SolidShape>(number);
      SolidTable table{make_layout(each), terms_of(each)};
      Matrix at_nodes(node_count(each), node_count(each));
      for (int node = 0; node < at_nodes.cols(); ++node) {
        at_nodes.col(node) = terms_at(table.terms, table.layout.places[node]).col(0);
      }
      table.coefficients = at_nodes.partialPivLu().inverse();
      all.push_back(std::move(table));
    }
    return all;
  }();
  return tables[static_cast<int>(shape)];
}

}  // namespace

int SolidLayout::slot_between(std::vector<int> corners) const {
  std::ranges::sort(corners);
  const auto found = std::ranges::find(node_corners, corners);
  return found == node_corners.end() ? -1 : static_cast<int>(found - node_corners.begin());
}

const SolidLayout& layout_of(SolidShape shape) {
  return table_of(shape).layout;
}

Matrix solid_shapes(SolidShape shape, const Vec3& place) {
  const SolidTable& table = table_of(shape);
  return table.coefficients.lazyProduct(terms_at(table.terms, place));
}

Eigen::Matrix3Xd node_positions(const Mesh& mesh, const Solid& solid) {
  Eigen::Matrix3Xd positions(3, node_count(solid.shape));
  for (int slot = 0; const Index node : solid.nodes()) {
    positions.col(slot++) = mesh.position(node);
  }
  return positions;
}

Mat3 solid_tangents(const Mesh& mesh, const Solid& solid, const Vec3& place) {
  const Eigen::Matrix3Xd arms =
      node_positions(mesh, solid).colwise() - mesh.position(solid.nodes()[0]);
  return arms.lazyProduct(solid_shapes(solid.shape, place).rightCols<3>());
}

std::optional<std::string> shape_defect(const Mesh& mesh, const Solid& solid) {
  const SolidLayout& layout = layout_of(solid.shape);
  const Mat3 middle = solid_tangents(mesh, solid, layout.centre);
  const double volume = middle.determinant();
  if (!(std::abs(volume) > 1e-12 * std::pow(middle.norm(), 3))) {
    return "has no volume; check the order and the places of its nodes";
  }
  for (const Vec3& corner : std::span(layout.places).first(corner_count(solid.shape))) {
    if (!(solid_tangents(mesh, solid, (corner + layout.centre) / 2).determinant() / volume > 0)) {
      return "is turned inside out in part; check the order and the places of its nodes";
    }
  }
  return std::nullopt;
}

}  // namespace wetmodes

#include "fluid/surface/surface_builder.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <map>

#include "fluid/surface/boundaries.hpp"
#include "fluid/surface/face_triangles.hpp"
#include "model/shapes/shell_shape.hpp"

namespace wetmodes {
namespace {

class SurfaceBuilder {
 public:
  SurfaceBuilder(const Plating& plating, std::span<const Side> sides, const Fluid& fluid,
                 std::span<const Vec3> snapped)
      : mesh_(plating.mesh()),
        has_waterline_(fluid.waterline.has_value()),
        listed_(fluid.wetting == Wetting::listed) {
    surface_.to_basic = fluid_to_basic(fluid);
    surface_.caps = plating.caps();
    to_fluid_ = surface_.to_basic.inverse();

    const auto& positions = plating.walls().mesh().vertices;
    std::vector<Index> numbers(positions.size(), no_index);
    uncut_.reserve(sides.size());
    for (const auto& [face, side] : plating.faces_of(sides)) {
      ShellTriangle points;
      for (int corner = 0; corner < 3; ++corner) {
        const Index vertex = face.corners[corner];
        Index& number = numbers[vertex];
        if (number == no_index) {
          number = static_cast<Index>(surface_.vertices.size());
          surface_.vertices.push_back(snapped.empty() ? to_fluid_ * positions[vertex]
                                                      : snapped[vertex]);
        }
        points[corner] = {number, face.places[corner]};
      }
      uncut_.push_back({{face.origin, side}, points});
    }

    surface_.boundaries = boundaries_of(fluid, surface_.vertices);
    snap_to_boundaries(uncut_, surface_);
    for (int halving = 0; halving < fluid.panel_halvings; ++halving) {
      uncut_ = halved(mesh_, uncut_, surface_);
      snap_to_boundaries(uncut_, surface_);
    }
  }

  WettedSurface build() && {
    // The waterline and plates with two wet sides add a few.
    surface_.panels.reserve(uncut_.size() * 5 / 4);
    surface_.weights.reserve(4 * surface_.panels.capacity());
    const auto is_under = [&](const ShellPoint& point) { return position(point).z() < 0; };
    for (const auto& [face, whole] : uncut_) {
      if (lies_in_surface_or_bed(whole)) {
        surface_.left_out.push_back(shell_of(face).id);
      } else if (!has_waterline_ || std::ranges::all_of(whole, is_under)) {
        add_panels(face, whole, whole);
      } else if (std::ranges::any_of(whole, is_under)) {
        for (const auto& piece : wet_pieces(whole)) {
          add_panels(face, whole, piece);
        }
      }
    }
    return std::move(surface_);
  }

 private:
  const Vec3& position(const ShellPoint& point) const { return surface_.vertices[point.vertex]; }

  Triangle triangle_of(const ShellTriangle& points) const {
    return {{position(points[0]), position(points[1]), position(points[2])}};
  }

  const Shell& shell_of(const WetFace& face) const {
    return shell_or_cap(mesh_, surface_.caps, face.shell);
  }

  bool lies_in_surface_or_bed(const ShellTriangle& points) const {
    return std::ranges::any_of(surface_.boundaries, [&](const Boundary& boundary) {
      return boundary.kind != Boundary::Kind::mirror && boundary.holds(triangle_of(points));
    });
  }

  ShellPoint crossing(const ShellPoint& from, const ShellPoint& to) {
    const double share = position(from).z() / (position(from).z() - position(to).z());
    const auto [entry, is_new] =
        cut_vertices_.try_emplace(std::minmax(from.vertex, to.vertex), surface_.vertices.size());
    if (is_new) {
      const Vec3 on_edge = position(from) + share * (position(to) - position(from));
      surface_.vertices.emplace_back(on_edge.x(), on_edge.y(), 0);
    }
    return {entry->second, from.place + share * (to.place - from.place)};
  }

  std::vector<ShellTriangle> wet_pieces(const ShellTriangle& whole) {
    std::vector<ShellPoint> wet;
    for (int corner = 0; corner < 3; ++corner) {
      const auto& from = whole[corner];
      const auto& to = whole[(corner + 1) % 3];
      if (position(from).z() <= 0) {
        wet.push_back(from);
      }
      if (position(from).z() * position(to).z() < 0) {
        wet.push_back(crossing(from, to));
      }
    }
    if (wet.size() == 3) {
      return {{wet[0], wet[1], wet[2]}};
    }

    // A tie goes by where the diagonals lie, which does not depend on the order of the corners.
    const auto weight = [&](int corner) {
      const Vec3& from = position(wet[corner]);
      const Vec3& to = position(wet[corner + 2]);
      const Vec3& lower = from.z() < to.z() ? from : to;
      return std::pair((to - from).norm(), lower.dot(Vec3(1, 0.37, 0.11)));
    };
    const auto [first, first_place] = weight(0);
    const auto [second, second_place] = weight(1);
    if (std::abs(first - second) > 1e-9 * first ? second < first : second_place < first_place) {
      std::ranges::rotate(wet, wet.begin() + 1);
    }
    return {{wet[0], wet[1], wet[2]}, {wet[0], wet[2], wet[3]}};
  }

  /// The shape functions at the piece's centroid (Kaleff 3.11). Where the shell's map is not
  /// affine, that place lies beside the flat piece's centroid; a linear step across the gap keeps
  /// the normal velocity of rigid motions exact.
  NodeRows<1> centroid_weights(const Shell& shell, const ShellTriangle& whole,
                               const ShellTriangle& piece) const {
    const Vec2 place = (piece[0].place + piece[1].place + piece[2].place) / 3;
    NodeRows<1> weights = shape_values(shell.shape, place);

    const Vec3& first = mesh_.position(shell.nodes()[0]);
    const auto arm = [&](int node) -> Vec3 { return mesh_.position(shell.nodes()[node]) - first; };
    Vec3 reach = Vec3::Zero();
    for (int node = 1; node < weights.size(); ++node) {
      reach += weights[node] * arm(node);
    }
    const Vec3 gap = triangle_of(piece).centroid() - to_fluid_ * Vec3(first + reach);
    const Triangle flat = triangle_of(whole);
    if (gap.norm() < 1e-13 * flat.longest_edge()) {
      return weights;
    }

    // The step goes along the triangle's own edges, unless it is too narrow a piece of the shell.
    NodeRows<2> steps(weights.size(), 2);
    if (flat.width() > 0.1 * flat.longest_edge()) {
      steps << shape_values(shell.shape, whole[1].place), shape_values(shell.shape, whole[2].place);
      steps.colwise() -= shape_values(shell.shape, whole[0].place);
    } else {
      steps = shape_derivatives(shell.shape, place);
    }

    Eigen::Matrix<double, 2, 3> into_plane;
    into_plane << flat.gradient(1).transpose(), flat.gradient(2).transpose();
    Eigen::Matrix<double, 3, 2> moves = Eigen::Matrix<double, 3, 2>::Zero();
    for (int node = 1; node < weights.size(); ++node) {
      moves += arm(node) * steps.row(node);
    }
    const Mat2 slopes = into_plane * to_fluid_.linear() * moves;
    return weights + steps.lazyProduct(Vec2(slopes.inverse() * (into_plane * gap)));
  }

  void add_panels(const WetFace& face, const ShellTriangle& whole, const ShellTriangle& piece) {
    const Shell& shell = shell_of(face);
    const double thickness = mesh_.shell_sections[shell.section].thickness;
    const NodeRows<1> weights = centroid_weights(shell, whole, piece);
    const Index first = surface_.size();

    for (const WetSide side : {WetSide::front, WetSide::back}) {
      if (face.side != side && face.side != WetSide::both) {
        continue;
      }
      const auto& [a, b, c] =
          side == WetSide::front ? piece : ShellTriangle{piece[0], piece[2], piece[1]};
      surface_.panels.push_back({{a.vertex, b.vertex, c.vertex},
                                 shell.id,
                                 face.shell,
                                 side,
                                 {a.place, b.place, c.place}});

      // A half model holds half of a plate in its mirror, which only antisymmetric motion moves.
      const Index panel = surface_.size() - 1;
      if (const Boundary* mirror = surface_.boundary_of(panel); mirror != nullptr && !listed_) {
        if (mirror->flow == Mirror::symmetric ||
            mirror->side * surface_.triangle(panel).normal()[mirror->axis] < 0) {
          surface_.panels.pop_back();
          continue;
        }
        surface_.panels[panel].offset = thickness;
      }
      for (int node = 0; node < weights.size(); ++node) {
        surface_.weights.push_back({panel, shell.nodes()[node], weights[node]});
      }
    }

    if (surface_.size() == first + 2) {
      surface_.panels[first].twin = first + 1;
      surface_.panels[first + 1].twin = first;
      surface_.panels[first].offset = surface_.panels[first + 1].offset = thickness / 2;
    }
  }

  const Mesh& mesh_;
  bool has_waterline_;
  bool listed_;
  Eigen::Isometry3d to_fluid_;
  WettedSurface surface_;
  FaceTriangles uncut_;
  std::map<std::pair<Index, Index>, Index> cut_vertices_;
};

}  // namespace

WettedSurface build_surface(const Plating& plating, std::span<const Side> sides, const Fluid& fluid,
                            std::span<const Vec3> snapped) {
  return SurfaceBuilder(plating, sides, fluid, snapped).build();
}

}  // namespace wetmodes

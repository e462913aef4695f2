#include "analysis/naming/hull_frame.hpp"

#include <algorithm>

namespace wetmodes {
namespace {

template <class Element>
void extend_by(Eigen::AlignedBox3d& box, const Mesh& mesh, const std::vector<Element>& elements,
               const Mat3& axes) {
  for (const Element& element : elements) {
    for (const Index node : element.nodes()) {
      box.extend(axes.transpose() * mesh.position(node));
    }
  }
}

/// Around the structure, without stray and orientation nodes. A model of springs and masses has
/// all its nodes.
Eigen::AlignedBox3d box_along(const Mesh& mesh, const Mat3& axes) {
  Eigen::AlignedBox3d box;
  extend_by(box, mesh, mesh.shells, axes);
  extend_by(box, mesh, mesh.beams, axes);
  extend_by(box, mesh, mesh.rods, axes);
  if (!box.isEmpty()) {
    return box;
  }
  for (const Node& node : mesh.nodes) {
    if (!node.scalar) {
      box.extend(axes.transpose() * node.position);
    }
  }
  return box;
}

/// A shell, along the hull's axes.
struct PlatingPiece {
  double area = 0;
  Vec3 centre = Vec3::Zero();
  double top = 0;
};

std::vector<PlatingPiece> plating_pieces(const Mesh& mesh, const Mat3& axes) {
  std::vector<PlatingPiece> pieces;
  pieces.reserve(mesh.shells.size());
  for (const Shell& shell : mesh.shells) {
    Eigen::Matrix<double, 3, 4> corners;
    for (int slot = 0; slot < 4; ++slot) {
      corners.col(slot) =
          axes.transpose() * mesh.position(shell.nodes()[slot % corner_count(shell.shape)]);
    }
    const Vec3 diagonal = corners.col(2) - corners.col(0);
    pieces.push_back({diagonal.cross(Vec3(corners.col(3) - corners.col(1))).norm() / 2,
                      corners.rowwise().mean(), corners.row(2).maxCoeff()});
  }
  return pieces;
}

/// The level below which nine tenths of the plating lie, which no mast or funnel raises.
double top_of_hull(const Mesh& mesh, const Mat3& axes) {
  auto pieces = plating_pieces(mesh, axes);
  std::ranges::sort(pieces, {}, &PlatingPiece::top);
  double below = 0;
  for (PlatingPiece& piece : pieces) {
    piece.area = below += piece.area;
  }
  return std::ranges::lower_bound(pieces, 0.9 * below, {}, &PlatingPiece::area)->top;
}

/// Turns level axes along the plating's principal axis in plan, if the hull lies askew to them.
Mat3 turned_along_hull(const Mesh& mesh, const Mat3& axes) {
  Mat3 moments = Mat3::Zero();
  const Vec3 middle = box_along(mesh, axes).center();
  for (const PlatingPiece& piece : plating_pieces(mesh, axes)) {
    const Vec3 arm(piece.centre.x() - middle.x(), piece.centre.y() - middle.y(), 1);
    moments += piece.area * arm * arm.transpose();
  }
  if (moments(2, 2) == 0) {
    return axes;
  }
  const Mat3 central = moments - moments.col(2) * moments.row(2) / moments(2, 2);
  const double angle = std::atan2(2 * central(0, 1), central(0, 0) - central(1, 1)) / 2;
  const Mat3 turned = axes * Eigen::AngleAxisd(angle, Vec3::UnitZ()).toRotationMatrix();

  const Vec3 sizes = box_along(mesh, turned).sizes();
  const bool is_askew =
      sizes.x() > 2 * sizes.y() && sizes.y() < 0.9 * box_along(mesh, axes).sizes().y();
  return is_askew ? turned : axes;
}

/// What the supports of translations say about a hull.
struct Holding {
  Mirror symmetry = Mirror::none;
  double plane = 0;
  bool elsewhere = false;
};

Holding holding_of(const Model& model, const Mat3& axes, const Eigen::AlignedBox3d& box) {
  Holding holding;
  int in_plane = 0;
  for (const auto& [index, fixed] : model.supports) {
    const Node& node = model.mesh.nodes[index];
    const Vec3 held(fixed[0], fixed[1], fixed[2]);
    if (node.scalar || held.isZero()) {
      continue;
    }
    const double across = held.dot((node.axes.transpose() * axes.col(1)).cwiseAbs2());
    const double place = axes.col(1).dot(node.position);
    const bool at_side =
        std::min(place - box.min().y(), box.max().y() - place) <= 1e-6 * box.diagonal().norm();

    if (at_side && (across > 0.99 ? held.sum() == 1 : across < 0.01 && held.sum() == 2)) {
      holding.symmetry = across > 0.99 ? Mirror::symmetric : Mirror::antisymmetric;
      holding.plane = place;
      ++in_plane;
    } else {
      holding.elsewhere = true;
    }
  }

  constexpr int fewest_for_a_plane = 6;
  return in_plane >= fewest_for_a_plane ? holding
                                        : Holding{.elsewhere = holding.elsewhere || in_plane > 0};
}

}  // namespace

HullFrame find_hull_frame(const Model& model, const MassProperties& mass,
                          const std::vector<FluidDomain>& domains) {
  const auto sea = std::ranges::find_if(domains, [](const FluidDomain& domain) {
    return domain.facts.kind == FluidFacts::Kind::open_water && domain.facts.waterline;
  });
  const HullAxis choice = model.extras.hull_axis;
  Mat3 axes = upright_axes(model.up);
  if (sea != domains.end()) {
    axes = std::ranges::find(model.fluids, sea->facts.name, &Fluid::name)->frame.linear();
  }

  if (bounds(model.mesh).isEmpty()) {
    return {};
  }
  const Vec3 plan = box_along(model.mesh, axes).sizes();
  const bool is_across = model.up == UpAxis::x || model.up == UpAxis::minus_x
                             ? choice == HullAxis::z
                             : choice == HullAxis::y || choice == HullAxis::z;
  if (is_across || (choice == HullAxis::automatic && plan.y() > 2 * plan.x())) {
    axes = (Mat3() << axes.col(1), -axes.col(0), axes.col(2)).finished();
  }
  if (choice == HullAxis::automatic) {
    axes = turned_along_hull(model.mesh, axes);
  }
  const auto box = box_along(model.mesh, axes);
  const Holding holding = holding_of(model, axes, box);

  const Vec3 sizes = box.sizes().cwiseProduct(Vec3(1, holding.symmetry == Mirror::none ? 1 : 2, 1));
  bool is_slender = false;
  if (!model.mesh.shells.empty()) {
    const double section = std::max(sizes.y(), top_of_hull(model.mesh, axes) - box.min().z());
    is_slender = sizes.x() >= 2 * section && sizes.tail<2>().minCoeff() > 0.03 * section;
  }
  const bool floats = sea != domains.end() && sea->facts.volume > 0;

  HullFrame hull{.centre = mass.centre, .length = sizes.x()};
  hull.is_girder = choice == HullAxis::automatic ? is_slender && (floats || !holding.elsewhere)
                                                 : choice != HullAxis::none && sizes.x() > 0;
  hull.is_ship = hull.is_girder || (floats && choice == HullAxis::automatic);
  if (hull.is_ship) {
    hull.axes = axes;
    hull.aft = box.min().x() - axes.col(0).dot(mass.centre);
  }
  if (holding.symmetry != Mirror::none) {
    hull.symmetry = holding.symmetry;
    hull.centre += (holding.plane - axes.col(1).dot(mass.centre)) * axes.col(1);
  }
  return hull;
}

}  // namespace wetmodes

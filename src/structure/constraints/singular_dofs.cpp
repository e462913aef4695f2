#include "structure/constraints/singular_dofs.hpp"

#include <Eigen/Eigenvalues>

#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// Nastran's EPZERO.
constexpr double singular_ratio = 1e-8;

/// The directions among `kept` in which a 3×3 block is soft.
std::vector<Vec3> soft_directions(const Mat3& stiffness, const Mat3& kept, double typical) {
  // Beside a very stiff spring an ordinary stiffness is not loose, and a block that holds only
  // rounding error is.
  const double largest = stiffness.diagonal().maxCoeff();
  const double limit = std::max(singular_ratio * std::min(largest, typical), 1e-14 * typical);

  const Mat3 held = stiffness + std::max(largest, typical) * (Mat3::Identity() - kept);
  const Eigen::SelfAdjointEigenSolver<Mat3> solver(held);
  std::vector<Vec3> directions;
  for (int index = 0; index < 3; ++index) {
    if (std::abs(solver.eigenvalues()[index]) <= limit) {
      directions.emplace_back(solver.eigenvectors().col(index));
    }
  }
  return directions;
}

Mat3 projector_on(const std::vector<Vec3>& directions) {
  Mat3 projector = Mat3::Zero();
  for (const Vec3& direction : directions) {
    projector += direction * direction.transpose();
  }
  return projector;
}

}  // namespace

Vec6 typical_stiffness(const SparseMatrix& stiffness) {
  const Vector diagonal = stiffness.diagonal();
  Mat2 sums = Mat2::Zero();
  for (Eigen::Index first = 0; first < diagonal.size(); first += 3) {
    if (const double largest = diagonal.segment<3>(first).maxCoeff(); largest > 0) {
      sums.col(first / 3 % 2) += Vec2(std::log(largest), 1);
    }
  }
  stiffness.comm().sum_in_place(sums);

  const auto mean = [&](int kind) {
    return std::exp(sums(0, kind) / std::max(sums(1, kind), 1.0));
  };
  return {mean(0), mean(0), mean(0), mean(1), mean(1), mean(1)};
}

std::vector<SingularDofs> find_singular_dofs(const Assembly& assembly, const Part& part,
                                             const Vec6& typical) {
  std::vector<SingularDofs> found;
  for (Index place = part.places.begin; place < part.places.end; ++place) {
    const OwnNode& own = part.own_nodes[place - part.places.begin];
    const Mat6 stiffness = assembly.stiffness.diagonal_block(place);
    const Mat6 mass = assembly.mass.diagonal_block(place);
    const Mat6 kept = kept_components(own.eliminated);

    SingularDofs singular{own.index};
    for (const int first : {0, 3}) {
      const Mat3 own_mass = mass.block<3, 3>(first, first);
      Mat3 projector = projector_on(soft_directions(
          stiffness.block<3, 3>(first, first), kept.block<3, 3>(first, first), typical[first]));

      bool has_mass = (projector * own_mass).trace() > singular_ratio * own_mass.trace();
      if (has_mass && !part.settings.remove_loose_freedoms) {
        projector = projector_on(
            soft_directions(projector * own_mass * projector, projector, own_mass.trace()));
        has_mass = false;
      }
      singular.projector.block<3, 3>(first, first) = projector;
      singular.had_mass |= has_mass;
    }

    singular.count = static_cast<int>(std::lround(singular.projector.trace()));
    if (singular.count > 0) {
      found.push_back(singular);
    }
  }
  return found;
}

void report_singular_dofs(const Mesh& mesh, const std::vector<SingularDofs>& singular) {
  int count = 0;
  std::vector<Id> nodes;
  std::vector<Id> with_mass;
  for (const auto& dofs : singular) {
    count += dofs.count;
    nodes.push_back(mesh.nodes[dofs.node].id);
    if (dofs.had_mass) {
      with_mass.push_back(nodes.back());
    }
  }

  note("{} DOFs without stiffness were removed, at nodes {}", count, list_ids(nodes));
  if (!with_mass.empty()) {
    warn(
        "nodes {} have mass in a direction without stiffness; that mass, and any liquid's, does "
        "not move in that direction. Connect them if it should",
        list_ids(with_mass));
  }
}

}  // namespace wetmodes

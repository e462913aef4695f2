#include "structure/constraints/constraint_equations.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "algebra/dense/blas.hpp"
#include "algebra/dense/small_eigen.hpp"

namespace wetmodes {
namespace {

std::vector<Dof> listed_dofs(std::span<const NodeComponents> groups) {
  std::vector<Dof> dofs;
  for (const auto& [node, components] : groups) {
    for (int component = 0; component < dofs_per_node; ++component) {
      if (components[component]) {
        dofs.push_back({node, component});
      }
    }
  }
  return dofs;
}

/// The DOFs of one rigid or averaging element, with rotations multiplied by its size. Its
/// matrices are then free of units, and rounding error can be told from a small factor.
class ScaledBody {
 public:
  ScaledBody(const Mesh& mesh, const std::string& origin, Index centre,
             const std::vector<Index>& nodes)
      : mesh_(mesh), origin_(origin), centre_(mesh.position(centre)) {
    for (const Index node : nodes) {
      size_ += (mesh.position(node) - centre_).norm() / static_cast<double>(nodes.size());
    }
    size_ = size_ > 0 ? size_ : 1;
  }

  /// A row a DOF: its values in the six rigid motions.
  Matrix rigid_values(const std::vector<Dof>& dofs) const {
    Matrix rows(dofs.size(), dofs_per_node);
    for (Index row = 0; row < rows.rows(); ++row) {
      const Node& node = mesh_.nodes[dofs[row].node];
      if (node.scalar) {
        throw InputError("{}: {} is a scalar point; a rigid element needs nodes in space", origin_,
                         node.id);
      }
      rows.row(row) = node_to_basic(node.axes).col(dofs[row].component).transpose() *
                      rigid_link((node.position - centre_) / size_);
    }
    return rows;
  }

  /// Adds dependent = factors · others.
  void add(const std::vector<Dof>& dependent, const Matrix& factors, const std::vector<Dof>& others,
           std::vector<Equation>& equations) const {
    for (Index row = 0; row < factors.rows(); ++row) {
      Equation& equation = equations.emplace_back(Equation{&origin_, dependent[row]});
      for (Index column = 0; column < factors.cols(); ++column) {
        if (const double factor = factors(row, column); std::abs(factor) > 1e-14) {
          equation.terms.push_back(
              {others[column], factor * scale(others[column]) / scale(dependent[row])});
        }
      }
    }
  }

  /// The inverse of a square matrix; `complaint` is for one that has none.
  Matrix inverse(const Matrix& matrix, std::string_view complaint) const {
    if (matrix.rows() == matrix.cols()) {
      const Eigen::PartialPivLU<Matrix> factor(matrix);
      if (factor.matrixLU().diagonal().cwiseAbs().minCoeff() > 1e-9) {
        return factor.inverse();
      }
    }
    throw InputError("{}: {}", origin_, complaint);
  }

 private:
  double scale(Dof dof) const { return dof.component < 3 ? 1 : size_; }

  const Mesh& mesh_;
  const std::string& origin_;
  Vec3 centre_;
  double size_ = 0;
};

void add_equations(const Mesh& mesh, const RigidElement& element,
                   std::vector<Equation>& equations) {
  const auto independent = listed_dofs(element.independent);
  const auto dependent = listed_dofs(element.dependent);
  std::vector<Index> nodes;
  for (const auto* dofs : {&independent, &dependent}) {
    std::ranges::transform(*dofs, std::back_inserter(nodes), &Dof::node);
  }
  if (dependent.empty()) {
    return;
  }

  const ScaledBody body(mesh, element.origin, nodes.front(), nodes);
  const Matrix to_rigid =
      body.inverse(body.rigid_values(independent),
                   "its independent components must be six that together fix a rigid body");
  body.add(dependent, product(body.rigid_values(dependent), to_rigid), independent, equations);
}

/// The reference's DOFs in the rigid motion that fits the sources' best. Scaled rotations
/// weigh as in Nastran: by the square of the sources' mean distance.
Matrix best_fit(const AveragingElement& element, const Matrix& reference, const Matrix& sources,
                const Vector& weights) {
  const Matrix weighted = weights.asDiagonal() * sources;
  const auto [values, motions] = symmetric_spectrum(product(weighted, sources, Transposed::yes));
  const auto fixed = values.array() > 1e-12 * values.maxCoeff();

  const Matrix shares = product(reference, motions);
  if (!shares.leftCols(values.size() - fixed.count()).isZero(1e-5)) {
    throw InputError(
        "{}: the independent components cannot tell the reference node's motion, as when their "
        "nodes "
        "lie on a line; list more of them, or take components out of REFC",
        element.origin);
  }
  const Vector inverses = fixed.select(values.cwiseInverse(), 0);
  return product(shares * inverses.asDiagonal(), product(weighted, motions).transpose());
}

void add_equations(const Mesh& mesh, const AveragingElement& element,
                   std::vector<Equation>& equations) {
  const auto reference = listed_dofs({&element.reference, 1});
  std::vector<Dof> sources;
  std::vector<double> weights;
  std::vector<Index> nodes;
  for (const auto& [node, components, weight] : element.sources) {
    std::ranges::copy(listed_dofs(std::array{NodeComponents{node, components}}),
                      std::back_inserter(sources));
    weights.resize(sources.size(), weight);
    nodes.push_back(node);
  }

  const ScaledBody body(mesh, element.origin, element.reference.node, nodes);
  const Matrix fit = best_fit(element, body.rigid_values(reference), body.rigid_values(sources),
                              Eigen::Map<Vector>(weights.data(), std::ssize(weights)));
  if (element.dependent.empty()) {
    body.add(reference, fit, sources, equations);
    return;
  }

  // fit · sources − reference = 0, solved for other DOFs.
  Matrix rest(fit.rows(), fit.cols() + fit.rows());
  rest << fit, -Matrix::Identity(fit.rows(), fit.rows());
  sources.insert(sources.end(), reference.begin(), reference.end());
  const auto dependent = listed_dofs(element.dependent);
  Matrix own = Matrix::Zero(fit.rows(), std::ssize(dependent));
  for (Index column = 0; column < rest.cols(); ++column) {
    if (const auto found = std::ranges::find(dependent, sources[column]);
        found != dependent.end()) {
      own.col(found - dependent.begin()) -= rest.col(column);
      rest.col(column).setZero();
    }
  }
  const Matrix inverse =
      body.inverse(own, "its UM components must be as many as REFC's, and follow from the others");
  body.add(dependent, product(inverse, rest), sources, equations);
}

void add_equations(const Mesh& mesh, const LinearConstraint& constraint,
                   std::vector<Equation>& equations) {
  Equation& equation =
      equations.emplace_back(Equation{&constraint.origin, constraint.terms.at(0).freedom});
  double own_factor = 0;
  for (const auto& term : constraint.terms) {
    if (term.freedom == equation.dependent) {
      own_factor += term.factor;
    } else if (term.factor != 0) {
      equation.terms.push_back(term);
    }
  }

  if (own_factor == 0) {
    throw InputError("{}: the factor of {} is zero; put a term with a factor first",
                     constraint.origin, dof_name(mesh, equation.dependent));
  }
  for (auto& term : equation.terms) {
    term.factor /= -own_factor;
  }
}

}  // namespace

std::vector<Equation> constraint_equations(const Model& model,
                                           std::span<const LinearConstraint> more) {
  std::vector<Equation> equations;
  const auto add_all = [&](const auto& constraints) {
    for (const auto& constraint : constraints) {
      add_equations(model.mesh, constraint, equations);
    }
  };
  add_all(model.rigid_elements);
  add_all(model.averaging_elements);
  add_all(model.constraints);
  add_all(more);
  return equations;
}

Mat6 node_to_basic(const Mat3& axes) {
  Mat6 turn = Mat6::Zero();
  turn.topLeftCorner<3, 3>() = turn.bottomRightCorner<3, 3>() = axes;
  return turn;
}

std::string dof_name(const Mesh& mesh, Dof dof) {
  return fmt::format("component {} of node {}", dof.component + 1, mesh.nodes[dof.node].id);
}

}  // namespace wetmodes

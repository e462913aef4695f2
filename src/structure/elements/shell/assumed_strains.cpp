#include "structure/elements/shell/assumed_strains.hpp"

#include <Eigen/LU>

#include "model/shapes/shell_shape.hpp"
#include "structure/elements/transform.hpp"

namespace wetmodes {
namespace {

using StrainWeights = Eigen::Matrix<double, 1, tied_strains>;

/// A multiple of rⁱ sʲ in one component.
struct StrainMonomial {
  int component = 0;
  int i = 0;
  int j = 0;
  double factor = 1;
};

/// The assumed strain is the combination of `terms` that has the true strain's `ties`. A term is a
/// sum of monomials, and a tie a sum of samples.
struct TyingScheme {
  std::vector<std::vector<StrainMonomial>> terms;
  std::vector<std::vector<StrainSample>> ties;
};

/// MITC9 and MITC16 (Bucalem and Bathe, 1993): each component is tied at Gauss points, with one
/// fewer in each direction along which it is a derivative.
TyingScheme quadrilateral_tying(int degree) {
  const int full = degree + 1;
  const std::array<std::array<int, 2>, tied_strains> grids{
      {{degree, full}, {full, degree}, {degree, degree}, {degree, full}, {full, degree}}};

  TyingScheme scheme;
  for (int component = 0; component < tied_strains; ++component) {
    const auto [along_r, along_s] = grids[component];
    for (int i = 0; i < along_r; ++i) {
      for (int j = 0; j < along_s; ++j) {
        const Vec2 place(line_rule(along_r)[i].place, line_rule(along_s)[j].place);
        scheme.terms.push_back({{component, i, j}});
        scheme.ties.push_back({{place, StrainWeights::Unit(component)}});
      }
    }
  }
  return scheme;
}

/// The strains of MITC6 (Lee and Bathe, 2004): linear, and in the shear two quadratic terms more.
/// Their parts along each side are tied at its two Gauss points. Inside, their means are tied, as
/// in the MITC7 plate (Brezzi, Bathe and Fortin, 1989).
TyingScheme triangle_tying() {
  TyingScheme scheme;
  scheme.terms = {{{3, 1, 1}, {4, 2, 0, -1}}, {{3, 0, 2}, {4, 1, 1, -1}}};

  for (int component = 0; component < tied_strains; ++component) {
    scheme.terms.insert(scheme.terms.end(),
                        {{{component, 0, 0}}, {{component, 1, 0}}, {{component, 0, 1}}});
    auto& mean = scheme.ties.emplace_back();
    for (const auto& [place, weight] : area_rule(3, 3)) {
      mean.push_back({place, weight * StrainWeights::Unit(component)});
    }
  }

  for (int corner = 0; corner < 3; ++corner) {
    const Vec2 from = node_place(ShellShape::tri3, corner);
    const Vec2 side = node_place(ShellShape::tri3, (corner + 1) % 3) - from;
    const double r = side.x();
    const double s = side.y();
    for (const auto& point : line_rule(2)) {
      const Vec2 place = from + (1 + point.place) / 2 * side;
      scheme.ties.push_back({{place, StrainWeights(r * r, s * s, r * s, 0, 0)}});
      scheme.ties.push_back({{place, StrainWeights(0, 0, 0, r, s)}});
    }
  }
  return scheme;
}

/// A row a component, a column a term.
Matrix terms_at(const TyingScheme& scheme, const Vec2& place) {
  Matrix values = Matrix::Zero(tied_strains, std::ssize(scheme.terms));
  for (Index term = 0; term < values.cols(); ++term) {
    for (const auto& [component, i, j, factor] : scheme.terms[term]) {
      values(component, term) += factor * std::pow(place.x(), i) * std::pow(place.y(), j);
    }
  }
  return values;
}

AssumedStrains solve_tying(const TyingScheme& scheme, ShellShape shape, int order) {
  AssumedStrains result;
  result.points = area_rule(corner_count(shape), order);
  result.points.push_back({centre_place(shape), 0});

  const auto size = std::ssize(scheme.terms);
  Matrix tied_terms = Matrix::Zero(size, size);
  std::vector<Index> tie_of_sample;
  for (Index tie = 0; tie < size; ++tie) {
    for (const auto& sample : scheme.ties[tie]) {
      tied_terms.row(tie) += times(sample.weights, terms_at(scheme, sample.place));
      result.samples.push_back(sample);
      tie_of_sample.push_back(tie);
    }
  }

  const Matrix inverse = tied_terms.inverse();
  result.spread.resize(tied_strains * std::ssize(result.points), std::ssize(result.samples));
  for (Index point = 0; point < std::ssize(result.points); ++point) {
    const Matrix from_ties = times(terms_at(scheme, result.points[point].natural), inverse);
    for (Index sample = 0; sample < result.spread.cols(); ++sample) {
      result.spread.block<tied_strains, 1>(tied_strains * point, sample) =
          from_ties.col(tie_of_sample[sample]);
    }
  }
  return result;
}

}  // namespace

const AssumedStrains& assumed_strains(ShellShape shape) {
  static const auto triangle = solve_tying(triangle_tying(), ShellShape::tri6, 3);
  static const auto quadratic = solve_tying(quadrilateral_tying(2), ShellShape::quad9, 3);
  static const auto cubic = solve_tying(quadrilateral_tying(3), ShellShape::quad16, 4);
  return shape == ShellShape::tri6 ? triangle : shape == ShellShape::quad16 ? cubic : quadratic;
}

}  // namespace wetmodes

#include "algebra/eigen/orthonormalise.hpp"

#include "algebra/dense/small_eigen.hpp"
#include "core/messages.hpp"

namespace wetmodes {
namespace {

/// The rows of `across` that matter to some column.
std::vector<Index> rows_above(Comm comm, const Matrix& across, const Vector& least) {
  std::vector<Index> kept;
  for (Index row = 0; row < across.rows(); ++row) {
    if ((across.row(row).transpose().cwiseAbs().array() > least.array()).any()) {
      kept.push_back(row);
    }
  }
  broadcast(comm, kept);
  return kept;
}

/// Makes the new vectors orthonormal among themselves (Stathopoulos and Wu's SVQB), and returns the
/// condition number of their Gram matrix. Where that is large, the result is only nearly so.
double normalise_block(Comm comm, Orthonormalised& split, const Vector& least) {
  Matrix gram = inner_products(comm, split.vectors, split.weighted);
  Vector lengths = gram.diagonal().cwiseMax(0).cwiseSqrt();

  // What an earlier pass left of a dependent vector must go before it is scaled up.
  if (const auto real = rows_above(comm, lengths.asDiagonal() * split.across, least);
      std::ssize(real) < gram.rows()) {
    split.vectors = Matrix(split.vectors(Eigen::indexing::all, real));
    split.weighted = Matrix(split.weighted(Eigen::indexing::all, real));
    split.across = Matrix(split.across(real, Eigen::indexing::all));
    gram = Matrix(gram(real, real));
    lengths = Vector(lengths(real));
  }
  const Vector scales = inverse_or_zero(lengths);
  const Spectrum spectrum = from_root(
      comm, [&] { return symmetric_spectrum(scales.asDiagonal() * gram * scales.asDiagonal()); });

  const Vector roots = spectrum.values.cwiseMax(1e-14).cwiseSqrt();
  const Matrix across = roots.asDiagonal() * product(lengths.asDiagonal() * spectrum.vectors,
                                                     split.across, Transposed::yes);
  const auto kept = rows_above(comm, across, least);

  const Matrix units = scales.asDiagonal() * spectrum.vectors(Eigen::indexing::all, kept) *
                       roots(kept).cwiseInverse().asDiagonal();
  split.vectors = product(split.vectors, units);
  split.weighted = product(split.weighted, units);
  split.across = across(kept, Eigen::indexing::all);
  return kept.empty() ? 1 : std::pow(roots.maxCoeff() / roots[kept.front()], 2);
}

/// Returns the largest share of a vector that lay along the basis.
double remove_basis(Comm comm, std::initializer_list<BasisPart> basis, Orthonormalised& split) {
  Vector squares = Vector::Zero(split.vectors.cols());
  Eigen::Index first = 0;
  for (const auto& [part, given] : basis) {
    const Vector scales = given.size() > 0 ? given : Vector::Ones(part.cols());
    const Matrix shares = scales.asDiagonal() * inner_products(comm, part, split.weighted);
    add_product(split.vectors, -1, part, scales.asDiagonal() * shares);
    add_product(split.along.middleRows(first, part.cols()), 1, shares, split.across);
    squares += shares.colwise().squaredNorm();
    first += part.cols();
  }
  return comm.max(std::sqrt(squares.maxCoeff()));
}

}  // namespace

Orthonormalised orthonormalise(Comm comm, std::initializer_list<BasisPart> basis, Matrix block,
                               const BlockOperator& weigh, const Vector& least) {
  const auto width = block.cols();
  Eigen::Index size = 0;
  for (const BasisPart& part : basis) {
    size += part.columns.cols();
  }
  Matrix weighted = weigh(block);
  Orthonormalised split{std::move(block), std::move(weighted), Matrix::Zero(size, width),
                        Matrix::Identity(width, width)};

  constexpr int most_passes = 10;
  bool is_clear_of_basis = false;
  for (int pass = 0; pass < most_passes; ++pass) {
    const double condition = normalise_block(comm, split, least);
    if (split.vectors.cols() == 0 || (is_clear_of_basis && condition < 1e2)) {
      break;
    }
    is_clear_of_basis = false;
    if (condition < 1e12) {
      const double share = remove_basis(comm, basis, split);
      is_clear_of_basis = share < 0.5;
      if (share < 1e-7 && condition < 1e3) {
        if (share > 1e-12) {
          split.weighted = Matrix();
        }
        break;
      }
    }
    split.weighted = weigh(split.vectors);
  }
  return split;
}

}  // namespace wetmodes

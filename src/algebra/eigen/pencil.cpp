#include "algebra/eigen/pencil.hpp"

#include "algebra/dense/small_eigen.hpp"
#include "algebra/eigen/surface_space.hpp"
#include "algebra/noise.hpp"
#include "core/messages.hpp"

namespace wetmodes {

void Eigenpairs::keep(std::span<const Index> pairs) {
  std::vector<Index> place_of = first_numbers(size());
  std::vector<Index> pair_at = place_of;
  for (Index place = 0; place < std::ssize(pairs); ++place) {
    if (const Index from = place_of[pairs[place]]; from != place) {
      vectors.col(place).swap(vectors.col(from));
      std::swap(place_of[pair_at[place]], place_of[pairs[place]]);
      std::swap(pair_at[place], pair_at[from]);
    }
  }
  vectors.conservativeResize(vectors.rows(), std::ssize(pairs));

  const std::vector<Index> kept(pairs.begin(), pairs.end());
  values = Vector(values(kept));
  residuals = Vector(residuals(kept));
  impulses = Matrix(impulses(Eigen::indexing::all, kept));
}

Pencil::Pencil(Parts parts)
    : parts_(std::move(parts)),
      stiffness_diagonal_(parts_.stiffness.diagonal().cwiseAbs()),
      null_vectors_(rows(), 0),
      mass_times_null_(rows(), 0) {
  parts_.constraints.conservativeResize(rows(), parts_.constraints.cols());
  if (const SurfaceMass* surface = parts_.surface) {
    Matrix pattern = Matrix::Zero(rows(), 1);
    surface->add_forces(noise(0, surface->panels(), 1), pattern);
    parts_.factor.mark_nodes(pattern);
  }
  if (parts_.light_mechanisms.cols() > 0) {
    find_null_vectors();
  }
}

Pencil::~Pencil() = default;

void Pencil::find_null_vectors() {
  const auto unit_columns = [&](const Matrix& columns) -> Matrix {
    return columns *
           inverse_or_zero(column_products(comm(), columns, columns).cwiseSqrt()).asDiagonal();
  };
  null_vectors_ = unit_columns(parts_.light_mechanisms);
  if (parts_.constraints.cols() > 0) {
    const Matrix cosines = inner_products(comm(), unit_columns(parts_.constraints), null_vectors_);
    null_vectors_ = product(null_vectors_, from_root(comm(), [&]() -> Matrix {
                              const auto [squares, mixes] =
                                  symmetric_spectrum(product(cosines, cosines, Transposed::yes));
                              return mixes.leftCols((squares.array() < 1e-14).count());
                            }));
  }

  for (int pass = 0; pass < 2; ++pass) {
    const Matrix gram = inner_products(comm(), null_vectors_, mass(null_vectors_));
    null_vectors_ =
        product(null_vectors_, from_root(comm(), [&] { return unit_combinations(gram); }));
  }
  mass_times_null_ = mass(null_vectors_);
}

Matrix Pencil::impulses(const MatrixView& vectors) const {
  const SurfaceMass* surface = parts_.surface;
  return surface != nullptr ? surface->impulses(surface->velocities(vectors))
                            : Matrix(0, vectors.cols());
}

Matrix Pencil::mass(const MatrixView& vectors, const MatrixView& impulses) const {
  Matrix forces = parts_.mass.times(vectors);
  if (parts_.surface != nullptr) {
    parts_.surface->add_forces(impulses, forces);
  }
  return forces;
}

Matrix Pencil::mass(const Eigenpairs& pairs, Slice some) const {
  return mass(pairs.vectors.middleCols(some.begin, some.size()),
              pairs.impulses.middleCols(some.begin, some.size()));
}

void Pencil::shift_to(double shift) {
  if (factor_ && shift == shift_ && parts_.factor.is_at(-shift)) {
    return;
  }
  parts_.factor.factorise(-shift);
  shift_ = shift;
  factor_.emplace(parts_.factor, comm(), parts_.constraints, null_vectors_, mass_times_null_);
  if (parts_.surface != nullptr) {
    if (!space_) {
      space_ = std::make_unique<SurfaceSpace>(*parts_.surface, rows(), comm());
    }
    space_->shift_to(*factor_, shift);
  }
}

int Pencil::count() {
  if (shift_ <= 0) {
    return factor_->negative_pivots();
  }
  return factor_->negative_pivots() + static_cast<int>(null_vectors_.cols()) +
         (space_ ? space_->count_lowered() : 0);
}

int Pencil::count_below(double bound) {
  if (parts_.surface == nullptr && parts_.constraints.cols() + null_vectors_.cols() == 0) {
    return parts_.factor.count_below(bound);
  }
  // A count that is to be a proof starts from chance alone, and costs less in a small space.
  space_.reset();
  factor_.reset();
  shift_to(bound);
  return count();
}

std::pair<double, int> Pencil::count_all() {
  // A mass this far below the others of its node is what rounding leaves of none.
  const Vector masses = parts_.mass.diagonal();
  Vector traces(masses.size());
  double highest = parts_.small_shift;
  for (Eigen::Index row = 0; row < masses.size(); ++row) {
    traces[row] = 1e-14 * masses.segment<3>(row - row % 3).cwiseAbs().sum();
    if (masses[row] > traces[row]) {
      highest = std::max(highest, stiffness_diagonal_[row] / masses[row]);
    }
  }
  const double bound = 1e8 * comm().max(highest);

  const Vector usual = parts_.factor.diagonal();
  parts_.factor.set_diagonal(usual + bound * traces);
  const int finite = count_below(bound);
  parts_.factor.set_diagonal(usual);
  return {bound, finite};
}

Matrix Pencil::solve(const MatrixView& loads) {
  return space_ ? space_->solve(loads, parts_.tolerance) : factor_->solve(loads);
}

Matrix Pencil::mass_of_solutions(const MatrixView& vectors) const {
  return mass(vectors, space_ ? space_->impulses(vectors) : Matrix(0, vectors.cols()));
}

}  // namespace wetmodes

#include "algebra/sparse/sparse_factor.hpp"

#include <algorithm>

#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// On the first rank.
Graph joint_graph(const SparseMatrix& stiffness, const SparseMatrix& mass) {
  const Slice rows = stiffness.block_rows();
  Graph own(rows.size());
  for (const SparseMatrix* matrix : {&stiffness, &mass}) {
    matrix->for_each_block(
        [&](Index row, Index column, const Mat6&) { own[row - rows.begin].push_back(column); });
  }
  return concatenate(stiffness.comm(), own);
}

/// On two ranks MUMPS takes twice as long as we do to factor, and four times as long to solve. It
/// can only win where most ranks would wait for a few large fronts.
bool takes_mumps(double imbalance, double operations) {
  PetscBool mumps = PETSC_FALSE;
  check_petsc(PetscOptionsHasName(nullptr, nullptr, "-eps_type", &mumps));
  if (imbalance > 6 && operations > 1e12) {
    mumps = PETSC_TRUE;
  }
  check_petsc(PetscOptionsGetBool(nullptr, nullptr, "-factor_mumps", &mumps, nullptr));
  return mumps == PETSC_TRUE;
}

}  // namespace

SparseFactor::SparseFactor(const SparseMatrix& stiffness, const SparseMatrix& mass)
    : stiffness_(stiffness),
      added_(Vector::Zero(stiffness.local_size())),
      last_digits_(1e-15 * stiffness.diagonal().cwiseAbs()) {
  const Phase phase("order");
  const Comm comm = stiffness.comm();
  const Graph graph = joint_graph(stiffness, mass);
  std::vector<Index> permutation;
  fronts_ = from_root(comm, [&] {
    permutation = dissection_order(graph);
    return elimination_tree(graph, permutation);
  });
  for (const FrontPlan& front : fronts_) {
    entries_ += front.entries();
    operations_ += front.operations();
  }

  auto scheduled = fronts_;
  method_ = takes_mumps(schedule_fronts(scheduled, comm.size()), operations_)
                ? mumps_factor(stiffness, mass, permutation)
                : frontal_factor(stiffness, mass, std::move(scheduled));
}

SparseFactor::~SparseFactor() = default;

double SparseFactor::speed_up(int ranks) const {
  auto scheduled = fronts_;
  const double imbalance = schedule_fronts(scheduled, ranks);
  return takes_mumps(imbalance, operations_) ? std::pow(ranks, 0.7) / 2 : ranks / imbalance;
}

void SparseFactor::set_diagonal(const Vector& diagonal) {
  added_ = diagonal;
  shift_.reset();
}

int SparseFactor::with_nonzero_pivots(const std::function<int(const Vector&)>& eliminate) const {
  for (const double steps : {0, 1, 3}) {
    try {
      return eliminate(added_ + steps * last_digits_);
    } catch (const SingularMatrix&) {
      continue;
    }
  }
  throw SingularMatrix();
}

void SparseFactor::factorise(double shift) {
  if (!is_at(shift)) {
    const Phase phase("factorise");
    shift_.reset();
    negative_pivots_ =
        with_nonzero_pivots([&](const Vector& added) { return method_->factorise(shift, added); });
    shift_ = shift;
  }
}

void SparseFactor::mark_nodes(const Vector& pattern) {
  Vector sizes = Vector::Zero(stiffness_.size() / dofs_per_node);
  const Slice own = stiffness_.block_rows();
  sizes.segment(own.begin, own.size()) =
      pattern.reshaped(dofs_per_node, own.size()).cwiseAbs().colwise().sum();
  stiffness_.comm().sum_in_place(sizes);

  std::vector<bool> is_marked(sizes.size());
  std::transform(sizes.begin(), sizes.end(), is_marked.begin(),
                 [](double size) { return size > 0; });
  if (!is_marked_.empty() && is_marked != is_marked_) {
    shift_.reset();  // a factor from before any marks skips nothing, and can stay
  }
  is_marked_ = std::move(is_marked);
  method_->mark_nodes(is_marked_);
}

Matrix SparseFactor::solve(const MatrixView& loads, Pruning pruning) const {
  const Phase phase("sparse solves");
  return method_->solve(loads, pruning);
}

int SparseFactor::count_below(double bound) {
  return with_nonzero_pivots([&](const Vector& added) {
    if (const auto count = method_->count_negative(-bound, added)) {
      return *count;
    }
    shift_.reset();
    return method_->factorise(-bound, added);
  });
}

}  // namespace wetmodes

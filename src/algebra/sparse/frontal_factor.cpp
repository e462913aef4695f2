#include <algorithm>
#include <utility>

#include "algebra/sparse/factor_method.hpp"
#include "algebra/sparse/front.hpp"
#include "algebra/sparse/row_sequence.hpp"
#include "algebra/sparse/sparse_factor.hpp"
#include "core/packing.hpp"

namespace wetmodes {
namespace {

using Block = SparseBlocks::Block;

/// Sends each rank its list, and returns what all sent here.
template <class T>
std::vector<T> exchange_lists(Comm comm, std::vector<std::vector<T>> lists) {
  auto received = std::exchange(lists[comm.rank()], {});
  std::vector<Comm::Bytes> outgoing;
  outgoing.reserve(lists.size());
  for (auto& list : lists) {
    outgoing.push_back(packing::pack(std::exchange(list, {})));
  }
  for (const auto& bytes : comm.exchange(std::move(outgoing))) {
    std::ranges::move(packing::unpack<std::vector<T>>(bytes), std::back_inserter(received));
  }
  return received;
}

/// A solve works on one multivector for each rank: the nodes that it eliminates, then copies of the
/// other ranks' nodes that its fronts touch.
class FrontalFactor : public FactorMethod {
 public:
  FrontalFactor(const SparseMatrix& stiffness, const SparseMatrix& mass,
                std::vector<FrontPlan> fronts)
      : comm_(stiffness.comm()),
        given_nodes_(stiffness.block_rows().size()),
        fronts_(std::move(fronts)),
        is_unmarked_(fronts_.size(), false),
        front_of_(stiffness.size() / dofs_per_node),
        slot_of_(front_of_.size(), no_index),
        place_of_(front_of_.size()) {
    for (Index index = 0; index < std::ssize(fronts_); ++index) {
      const FrontPlan& front = fronts_[index];
      stages_.resize(std::max<std::size_t>(stages_.size(), front.stage + 1));
      if (front.rank == comm_.rank()) {
        stages_[front.stage].push_back(index);
      }
      for (const Index node : std::span(front.nodes).first(front.pivots)) {
        front_of_[node] = index;
      }
    }
    lay_out_multivector();
    stiffness_ = blocks_by_front(stiffness);
    mass_ = blocks_by_front(mass);
  }

  int factorise(double shift, const Vector& added) override {
    return eliminate(shift, added, true);
  }

  std::optional<int> count_negative(double shift, const Vector& added) override {
    return eliminate(shift, added, false);
  }

  void mark_nodes(const std::vector<bool>& is_marked) override {
    is_unmarked_.assign(fronts_.size(), true);
    for (Index index = 0; index < std::ssize(fronts_); ++index) {
      const FrontPlan& front = fronts_[index];
      for (const Index node : std::span(front.nodes).first(front.pivots)) {
        is_unmarked_[index] = is_unmarked_[index] && !is_marked[node];
      }
      if (front.parent != no_index && !is_unmarked_[index]) {
        is_unmarked_[front.parent] = false;
      }
    }
  }

  Matrix solve(const MatrixView& loads, Pruning pruning) override {
    return by_multivectors(loads, loads.rows(), [&](const Multivector& given) {
      Multivector work = zero_multivector(slots_);
      auto ghosts = work.bottomRows(work.rows() - diagonal_.size());
      from_given_.fetch(given.data(), work.data());

      for (const Substitution& stage : substitutions_) {
        if (pruning != Pruning::both) {
          stage.unmarked.apply(work, Transposed::no);
        }
        stage.marked.apply(work, Transposed::no);
        from_others_.add_back(ghosts.data(), work.data());
        ghosts.setZero();
      }
      work.topRows(diagonal_.size()).array().colwise() *= diagonal_.array().inverse();
      for (auto stage = substitutions_.rbegin(); stage != substitutions_.rend(); ++stage) {
        from_others_.fetch(work.data(), ghosts.data());
        stage->marked.apply(work, Transposed::yes);
        if (pruning == Pruning::none) {
          stage->unmarked.apply(work, Transposed::yes);
        }
      }

      Multivector solution = zero_multivector(given_nodes_);
      from_given_.add_back(work.data(), solution.data());
      return solution;
    });
  }

 private:
  using Contribution = std::pair<Index, Panels>;  ///< a front, and what it leaves its parent

  /// One stage's rows of L⁻¹. No marked front lies below an unmarked one.
  struct Substitution {
    RowSequence unmarked;
    RowSequence marked;
  };

  void lay_out_multivector() {
    std::vector<std::vector<Index>> pivots(comm_.size());
    for (const FrontPlan& front : fronts_) {
      std::copy_n(front.nodes.begin(), front.pivots, std::back_inserter(pivots[front.rank]));
    }
    std::vector<Index> number_of(front_of_.size());
    Index next = 0;
    for (const auto& list : pivots) {
      for (const Index node : list) {
        number_of[node] = next++;
      }
    }

    const auto& own = pivots[comm_.rank()];
    for (const Index node : own) {
      slot_of_[node] = slots_++;
    }
    std::vector<Index> ghost_nodes;
    for (const FrontPlan& front : fronts_) {
      for (const Index node : front.nodes) {
        if (front.rank == comm_.rank() && slot_of_[node] == no_index) {
          slot_of_[node] = slots_++;
          ghost_nodes.push_back(number_of[node]);
        }
      }
    }
    diagonal_.resize(dofs_per_node * std::ssize(own));
    from_given_ = GhostExchange(comm_, given_nodes_, own);
    from_others_ = GhostExchange(comm_, static_cast<Index>(own.size()), ghost_nodes);
  }

  /// One triangle's blocks, each with the first front that holds its row or column.
  std::vector<std::vector<Block>> blocks_by_front(const SparseMatrix& matrix) const {
    const auto front_of = [&](Index row, Index column) {
      return std::min(front_of_[row], front_of_[column]);
    };
    std::vector<std::vector<Block>> by_rank(comm_.size());
    matrix.for_each_block([&](Index row, Index column, const Mat6& values) {
      if (column <= row) {
        by_rank[fronts_[front_of(row, column)].rank].push_back({row, column, values});
      }
    });

    std::vector<std::vector<Block>> by_front(fronts_.size());
    for (const Block& block : exchange_lists(comm_, std::move(by_rank))) {
      by_front[front_of(block.row, block.column)].push_back(block);
    }
    return by_front;
  }

  static std::vector<Index> look_up(std::span<const Index> nodes, const std::vector<Index>& table) {
    std::vector<Index> found(nodes.size());
    std::ranges::transform(nodes, found.begin(), [&](Index node) { return table[node]; });
    return found;
  }

  Front assemble(Index index, double shift, const Multivector& added,
                 const std::vector<Contribution>& children) {
    const FrontPlan& plan = fronts_[index];
    Front front(plan.pivots, static_cast<Index>(plan.nodes.size()));
    for (Index place = 0; place < std::ssize(plan.nodes); ++place) {
      place_of_[plan.nodes[place]] = place;
    }

    for (const auto& [row, column, values] : stiffness_[index]) {
      front.add(place_of_[row], place_of_[column], values);
    }
    for (const auto& [row, column, values] : mass_[index]) {
      front.add(place_of_[row], place_of_[column], shift * values);
    }
    for (Index place = 0; place < plan.pivots; ++place) {
      front.add(place, place, added.block<6, 1>(6 * slot_of_[plan.nodes[place]], 0).asDiagonal());
    }
    for (const auto& [child, contribution_block] : children) {
      const auto border = std::span(fronts_[child].nodes).subspan(fronts_[child].pivots);
      front.add(contribution_block, look_up(border, place_of_));
    }
    return front;
  }

  int eliminate(double shift, const Vector& added, bool keep) {
    if (keep) {
      substitutions_.clear();
    }
    Vector pivots(diagonal_.size());
    Multivector given = zero_multivector(given_nodes_);
    Multivector own_added = zero_multivector(slots_);
    given.col(0) = added;
    from_given_.fetch(given.data(), own_added.data());

    std::vector<std::vector<Contribution>> waiting(fronts_.size());
    for (const auto& stage : stages_) {
      std::vector<std::vector<Contribution>> leaving(comm_.size());
      Substitution substitution;
      comm_.together([&] {
        for (const Index index : stage) {
          const FrontPlan& plan = fronts_[index];
          Front front = assemble(index, shift, own_added, std::exchange(waiting[index], {}));
          pivots.segment(6 * slot_of_[plan.nodes.front()], 6 * plan.pivots) = front.eliminate();
          if (keep) {
            (is_unmarked_[index] ? substitution.unmarked : substitution.marked)
                .append(front.substitution(look_up(plan.nodes, slot_of_)));
          }
          if (plan.parent != no_index) {
            const int rank = fronts_[plan.parent].rank;
            (rank == comm_.rank() ? waiting[plan.parent] : leaving[rank])
                .emplace_back(index, std::move(front).contribution_block());
          }
        }
        substitution.unmarked.close();
        substitution.marked.close();
      });
      if (keep) {
        substitutions_.push_back(std::move(substitution));
      }
      for (Contribution& contribution_block : exchange_lists(comm_, std::move(leaving))) {
        waiting[fronts_[contribution_block.first].parent].push_back(std::move(contribution_block));
      }
    }

    if (comm_.any(!pivots.allFinite() || (pivots.array() == 0).any())) {
      throw SingularMatrix();
    }
    if (keep) {
      diagonal_ = pivots;
    }
    return static_cast<int>(comm_.sum(std::int64_t{(pivots.array() < 0).count()}));
  }

  Comm comm_;
  Index given_nodes_;
  std::vector<FrontPlan> fronts_;
  std::vector<bool> is_unmarked_;           ///< by front: its subtree has no marked node
  std::vector<std::vector<Index>> stages_;  ///< this rank's fronts

  /// By node: the front that eliminates it, its slot in the multivector, and its place in the
  /// latest front.
  std::vector<Index> front_of_;
  std::vector<Index> slot_of_;
  std::vector<Index> place_of_;

  Index slots_ = 0;
  GhostExchange from_given_;
  GhostExchange from_others_;

  std::vector<std::vector<Block>> stiffness_;
  std::vector<std::vector<Block>> mass_;
  std::vector<Substitution> substitutions_;  ///< by stage
  Vector diagonal_;
};

}  // namespace

std::unique_ptr<FactorMethod> frontal_factor(const SparseMatrix& stiffness,
                                             const SparseMatrix& mass,
                                             std::vector<FrontPlan> fronts) {
  return std::make_unique<FrontalFactor>(stiffness, mass, std::move(fronts));
}

}  // namespace wetmodes

#include "algebra/sparse/elimination_tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <utility>

namespace wetmodes {
namespace {

/// A front while the tree grows. It counts nodes by their places.
struct Supernode {
  std::vector<Index> pivots;
  std::vector<Index> border;
  std::vector<Index> children;
  double zeros = 0;

  /// Takes the next node in, unless that stores too many zeros.
  bool absorb(Index place, const std::vector<Index>& its_border) {
    const auto count = static_cast<double>(pivots.size());
    const double more = zeros + count * static_cast<double>(its_border.size() + 1 - border.size());
    if (more > 2 + 0.04 * count * (count / 2 + static_cast<double>(its_border.size()))) {
      return false;
    }
    zeros = more;
    pivots.push_back(place);
    border = its_border;
    return true;
  }
};

std::vector<Supernode> supernodes(const Graph& graph, const std::vector<Index>& permutation,
                                  const std::vector<Index>& node_at) {
  std::vector<Supernode> all;
  std::vector<std::vector<Index>> waiting(graph.size());  // the supernodes whose border starts here
  std::vector<Index> seen(graph.size(), no_index);

  for (Index place = 0; place < std::ssize(graph); ++place) {
    std::vector<Index> border;
    const auto note = [&](Index other) {
      if (other > place && std::exchange(seen[other], place) != place) {
        border.push_back(other);
      }
    };
    auto children = std::move(waiting[place]);
    for (const Index neighbour : graph[node_at[place]]) {
      note(permutation[neighbour]);
    }
    for (const Index child : children) {
      std::ranges::for_each(all[child].border, note);
    }
    std::ranges::sort(border);

    std::ranges::sort(children, {}, [&](Index child) { return all[child].border.size(); });
    auto own = static_cast<Index>(all.size());
    if (!children.empty() && all[children.back()].absorb(place, border)) {
      own = children.back();
      children.pop_back();
    } else {
      all.push_back({{place}, border});
    }
    all[own].children.insert(all[own].children.end(), children.begin(), children.end());
    if (!border.empty()) {
      waiting[border.front()].push_back(own);
    }
  }
  return all;
}

using Job = std::pair<double, Index>;  ///< a cost, and the last front of the job

/// The ranks' work in one stage.
class Stage {
 public:
  Stage(int number, int ranks) : number_(number) {
    for (int rank = 0; rank < ranks; ++rank) {
      loads_.emplace(0, (number + rank) % ranks);  // stages start apart, to spread the memory
    }
  }

  double time() const { return time_; }
  bool has_room_for(double cost) const { return loads_.top().first + cost <= 1.05 * time_; }

  void give_to_idlest(FrontPlan& front, double cost) {
    const auto [load, rank] = loads_.top();
    loads_.pop();
    loads_.emplace(load + cost, rank);
    time_ = std::max(time_, load + cost);
    front.rank = rank;
    front.stage = number_;
  }

 private:
  using Load = std::pair<double, int>;

  int number_;
  double time_ = 0;
  std::priority_queue<Load, std::vector<Load>, std::greater<>> loads_;
};

/// Fronts whose subtree costs more than `bound` are jobs of their own, each in the stage before its
/// parent's. The subtrees below them fill idle time, and the first stage. Returns the time.
double schedule_above(std::vector<FrontPlan>& fronts, const std::vector<double>& own_cost,
                      const std::vector<double>& subtree_cost, double bound, int ranks) {
  const auto is_top = [&](Index front) { return front == no_index || subtree_cost[front] > bound; };
  std::vector<int> depth(fronts.size());
  std::vector<std::vector<Job>> tops;
  std::vector<Job> subtrees;
  for (auto index = static_cast<Index>(fronts.size()) - 1; index >= 0; --index) {
    const Index parent = fronts[index].parent;
    depth[index] = parent == no_index ? 0 : depth[parent] + 1;
    if (is_top(index)) {
      tops.resize(std::max<std::size_t>(tops.size(), depth[index] + 1));
      tops[depth[index]].emplace_back(own_cost[index], index);
    } else if (is_top(parent)) {
      subtrees.emplace_back(subtree_cost[index], index);
    }
  }
  std::ranges::sort(subtrees, std::greater());
  tops.emplace_back();

  double time = 0;
  for (int level = 0; level < std::ssize(tops); ++level) {
    const auto number = static_cast<int>(tops.size()) - 1 - level;
    Stage stage(number, ranks);
    std::ranges::sort(tops[level], std::greater());
    for (const auto& [cost, front] : tops[level]) {
      stage.give_to_idlest(fronts[front], cost);
    }
    std::vector<Job> left;
    for (const auto& [cost, front] : subtrees) {
      if (number == 0 || (depth[front] <= level && stage.has_room_for(cost))) {
        stage.give_to_idlest(fronts[front], cost);
      } else {
        left.emplace_back(cost, front);
      }
    }
    subtrees = std::move(left);
    time += stage.time();
  }

  for (auto front = fronts.rbegin(); front != fronts.rend(); ++front) {
    if (!is_top(front->parent)) {
      front->rank = fronts[front->parent].rank;
      front->stage = fronts[front->parent].stage;
    }
  }
  return time;
}

}  // namespace

double FrontPlan::entries() const {
  return 36.0 * pivots * (static_cast<double>(nodes.size()) - (pivots - 1) / 2.0);
}

double FrontPlan::operations() const {
  const auto size = static_cast<double>(nodes.size());
  return 216 * (std::pow(size, 3) - std::pow(size - pivots, 3)) / 3;
}

std::vector<FrontPlan> elimination_tree(const Graph& graph, const std::vector<Index>& permutation) {
  std::vector<Index> node_at(permutation.size());
  for (Index node = 0; node < std::ssize(permutation); ++node) {
    node_at[permutation[node]] = node;
  }
  const auto all = supernodes(graph, permutation, node_at);

  // Depth first, so that few fronts wait for their parent at any time; filled from the end.
  std::vector<std::pair<Index, Index>> open;
  for (Index index = 0; index < std::ssize(all); ++index) {
    if (all[index].border.empty()) {
      open.emplace_back(index, no_index);
    }
  }
  std::vector<FrontPlan> fronts(all.size());
  for (auto index = static_cast<Index>(all.size()) - 1; index >= 0; --index) {
    const Supernode& own = all[open.back().first];
    FrontPlan& front = fronts[index];
    front.parent = open.back().second;
    open.pop_back();

    front.pivots = static_cast<Index>(own.pivots.size());
    for (const auto* list : {&own.pivots, &own.border}) {
      for (const Index place : *list) {
        front.nodes.push_back(node_at[place]);
      }
    }
    for (const Index child : own.children) {
      open.emplace_back(child, index);
    }
  }
  return fronts;
}

double schedule_fronts(std::vector<FrontPlan>& fronts, int ranks) {
  if (fronts.empty()) {
    return 1;
  }
  constexpr double solve_operations_per_entry = 1000;  // in a usual search, for each factorisation
  std::vector<double> own_cost;
  std::vector<double> subtree_cost(fronts.size());
  for (std::size_t index = 0; index < fronts.size(); ++index) {
    const FrontPlan& front = fronts[index];
    own_cost.push_back(front.operations() + solve_operations_per_entry * front.entries());
    subtree_cost[index] += own_cost.back();
    if (front.parent != no_index) {
      subtree_cost[front.parent] += subtree_cost[index];
    }
  }

  auto bounds = subtree_cost;
  std::ranges::sort(bounds, std::greater());
  bounds.resize(std::min<std::size_t>(bounds.size(), 32 + 8 * ranks));
  double best_time = HUGE_VAL;
  double best_bound = 0;
  for (std::size_t tops = 0; tops < bounds.size(); tops += 1 + tops / 32) {
    const double time = schedule_above(fronts, own_cost, subtree_cost, bounds[tops], ranks);
    if (time < 0.99 * best_time) {
      best_time = time;
      best_bound = bounds[tops];
    }
  }
  return schedule_above(fronts, own_cost, subtree_cost, best_bound, ranks) * ranks /
         std::reduce(own_cost.begin(), own_cost.end());
}

}  // namespace wetmodes

#pragma once

/// \file
/// The ranks of a run. A Comm does not own its communicator, which must outlive it. Every rank must
/// make the collective calls, and in the same order.

#include <mpi.h>

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "wetmodes/core/error.hpp"
#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// A view of an MPI communicator. Everything but the questions about ranks is collective.
class Comm {
 public:
  using Bytes = std::vector<std::byte>;

  explicit Comm(MPI_Comm handle = MPI_COMM_WORLD) : handle_(handle) {}
  static Comm self() { return Comm(MPI_COMM_SELF); }

  MPI_Comm handle() const { return handle_; }
  int rank() const;
  int size() const;
  bool is_root() const { return rank() == 0; }

  /// This rank's share when `count` items are dealt out in equal runs.
  Slice slice(Index count) const { return slice(count, rank()); }
  Slice slice(Index count, int of_rank) const;

  /// Runs `work`, which must not communicate. If it throws on any rank, every rank throws the
  /// first failing rank's error. This is the way to fail from work that only some ranks do.
  void together(const std::function<void()>& work) const;

  /// As `together`, with work for the first rank alone.
  void on_root(const std::function<void()>& work) const;

  double sum(double value) const;
  std::int64_t sum(std::int64_t value) const;
  double max(double value) const;
  int max(int value) const;
  bool any(bool value) const { return max(static_cast<int>(value)) != 0; }

  /// Replaces `values` on every rank by their sum over ranks.
  void sum_in_place(std::span<double> values) const;

  template <class Plain>
  void sum_in_place(Eigen::PlainObjectBase<Plain>& values) const {
    sum_in_place(std::span<double>(values.data(), static_cast<std::size_t>(values.size())));
  }

  /// Messages of any length; core/messages.hpp sends typed values through these.
  void broadcast(Bytes& bytes, int from = 0) const;
  /// Sends `outgoing[r]` to rank r, and returns what each rank sent here.
  std::vector<Bytes> exchange(std::vector<Bytes> outgoing) const;

 private:
  MPI_Comm handle_;
};

}  // namespace wetmodes

#include "analysis/modal/saved_modes.hpp"

#include <fmt/format.h>

#include <utility>

#include "algebra/dense/blas.hpp"

namespace wetmodes {
namespace {

std::string item_name(int item) {
  return item == 0 ? "modes" : fmt::format("modes, part {}", item + 1);
}

}  // namespace

SavedModes::SavedModes(const Part& part, Checkpoint checkpoint)
    : checkpoint_(std::move(checkpoint)) {
  for (const auto& own : part.own_nodes) {
    for (int component = 0; component < dofs_per_node; ++component) {
      rows_.push_back(dofs_per_node * own.index + component);
    }
  }
}

bool SavedModes::exist(const Checkpoint& checkpoint) {
  return checkpoint.column_count(item_name(0)) > 0;
}

Matrix SavedModes::load() {
  Matrix all(std::ssize(rows_), 0);
  for (Index count = checkpoint_.column_count(item_name(0)); count > 0;
       count = checkpoint_.column_count(item_name(++items_))) {
    Matrix some(all.rows(), count);
    checkpoint_.load(item_name(items_), {rows_, first_numbers(count)}, some);
    append_columns(all, some);
    is_loaded_ = true;
  }
  return all;
}

void SavedModes::offer(const Matrix& found) {
  if (std::exchange(is_loaded_, false)) {
    saved_ = found.cols();
  }
  const auto count = static_cast<Index>(found.cols() - saved_);
  if (checkpoint_.is_due() && count > 0) {
    checkpoint_.save(item_name(items_), {rows_, first_numbers(count)}, found.rightCols(count));
    if (checkpoint_.column_count(item_name(items_)) > 0) {
      ++items_;
      saved_ = found.cols();
    }
  }
  checkpoint_.stop_if_asked();
}

}  // namespace wetmodes

#include "algebra/sparse/row_sequence.hpp"

namespace wetmodes {

void RowSequence::append(BlockRows rows) {
  constexpr Eigen::Index enough_columns = 6000;
  if (rows.blocks.cols() >= enough_columns) {
    close();
  }
  open_columns_ += rows.blocks.cols();
  pieces_.push_back(std::move(rows));
  if (open_columns_ >= enough_columns) {
    close();
  }
}

void RowSequence::close() {
  if (pieces_.size() > closed_ + 1) {
    BlockRows joined{{}, Matrix(6, open_columns_)};
    joined.pattern.sources.reserve(open_columns_ / 6);
    for (const auto& [pattern, blocks] : std::span(pieces_).subspan(closed_)) {
      joined.blocks.middleCols(6 * joined.pattern.starts.back(), blocks.cols()) = blocks;
      for (std::size_t row = 0; row < pattern.targets.size(); ++row) {
        const Index first = pattern.starts[row];
        joined.pattern.add_row(
            pattern.targets[row],
            std::span(pattern.sources).subspan(first, pattern.starts[row + 1] - first));
      }
    }
    pieces_.resize(closed_);
    pieces_.push_back(std::move(joined));
  }
  closed_ = pieces_.size();
  open_columns_ = 0;
}

void RowSequence::apply(Multivector& work, Transposed transposed) const {
  for (std::size_t step = 0; step < pieces_.size(); ++step) {
    pieces_[transposed == Transposed::no ? step : pieces_.size() - 1 - step].add_to(work, work,
                                                                                    transposed);
  }
}

}  // namespace wetmodes

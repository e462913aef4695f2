// Highway includes this file again for each instruction set.

#include "algebra/sparse/block_rows.hpp"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "algebra/sparse/block_rows.cpp"
#include <hwy/foreach_target.h>
// It must come after that one.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace wetmodes::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, multivector_width / 2>;
using Lanes = hn::Vec<Tag>;

constexpr std::ptrdiff_t block_values = 36;

/// A node's six rows, two vector registers wide. They stay in registers only if the loops unroll.
struct Tile {
  Lanes left[6];
  Lanes right[6];

  HWY_INLINE explicit Tile(const double* node) {
#pragma GCC unroll 6
    for (int row = 0; row < 6; ++row) {
      left[row] = hn::LoadU(Tag(), node + row * multivector_width);
      right[row] = hn::LoadU(Tag(), node + row * multivector_width + hn::Lanes(Tag()));
    }
  }

  template <int row_step, int column_step>
  HWY_INLINE void add(const double* block, const double* node) {
#pragma GCC unroll 6
    for (int column = 0; column < 6; ++column) {
      const Lanes first = hn::LoadU(Tag(), node + column * multivector_width);
      const Lanes second = hn::LoadU(Tag(), node + column * multivector_width + hn::Lanes(Tag()));
#pragma GCC unroll 6
      for (int row = 0; row < 6; ++row) {
        const Lanes entry = hn::Set(Tag(), block[row * row_step + column * column_step]);
        left[row] = hn::MulAdd(entry, first, left[row]);
        right[row] = hn::MulAdd(entry, second, right[row]);
      }
    }
  }

  HWY_INLINE void store(double* node) const {
#pragma GCC unroll 6
    for (int row = 0; row < 6; ++row) {
      hn::StoreU(left[row], Tag(), node + row * multivector_width);
      hn::StoreU(right[row], Tag(), node + row * multivector_width + hn::Lanes(Tag()));
    }
  }
};

/// Short rows, each read once for every tile, defeat the processor's own prefetching.
template <int values>
HWY_INLINE void prefetch(const double* first) {
#pragma GCC unroll 12
  for (int value = 0; value < values; value += 8) {
    __builtin_prefetch(first + value);
  }
}

constexpr std::ptrdiff_t blocks_ahead = 10;

}  // namespace

void add_rows(double* out, const BlockPattern& pattern, const double* blocks, const double* in) {
  const auto step = static_cast<Index>(2 * hn::Lanes(Tag()));
  const std::ptrdiff_t last = pattern.starts.back() - 1;

  for (std::size_t row = 0; row < pattern.targets.size(); ++row) {
    const std::ptrdiff_t begin = pattern.starts[row];
    const std::ptrdiff_t end = pattern.starts[row + 1];
    double* target = out + std::ptrdiff_t{node_values} * pattern.targets[row];
    prefetch<node_values>(out + std::ptrdiff_t{node_values} *
                                    pattern.targets[std::min(row + 1, pattern.targets.size() - 1)]);
    for (Index lane = 0; lane < multivector_width; lane += step) {
      Tile tile(target + lane);
      for (auto block = begin; block < end; ++block) {
        prefetch<block_values>(blocks + block_values * std::min(block + blocks_ahead, last));
        tile.add<1, 6>(blocks + block_values * block,
                       in + std::ptrdiff_t{node_values} * pattern.sources[block] + lane);
      }
      tile.store(target + lane);
    }
  }
}

void add_columns(double* out, const BlockPattern& pattern, const double* blocks, const double* in) {
  const auto step = static_cast<Index>(2 * hn::Lanes(Tag()));

  for (auto row = std::ssize(pattern.targets) - 1; row >= 0; --row) {
    const std::ptrdiff_t begin = pattern.starts[row];
    const std::ptrdiff_t end = pattern.starts[row + 1];
    const double* target = in + std::ptrdiff_t{node_values} * pattern.targets[row];
    prefetch<node_values>(in + std::ptrdiff_t{node_values} *
                                   pattern.targets[std::max<std::ptrdiff_t>(row - 1, 0)]);
    for (auto block = begin; block < end; ++block) {
      const auto ahead = begin + end - block - 2 * blocks_ahead;  // falls, as the rows do
      prefetch<block_values>(blocks + block_values * std::max<std::ptrdiff_t>(ahead, 0));
      double* source = out + std::ptrdiff_t{node_values} * pattern.sources[block];
      for (Index lane = 0; lane < multivector_width; lane += step) {
        Tile tile(source + lane);
        tile.add<6, 1>(blocks + block_values * block, target + lane);
        tile.store(source + lane);
      }
    }
  }
}

}  // namespace wetmodes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wetmodes {

HWY_EXPORT(add_rows);     // NOLINT(readability-identifier-naming)
HWY_EXPORT(add_columns);  // NOLINT(readability-identifier-naming)

void add_block_product(Multivector& out, const BlockPattern& pattern, const double* blocks,
                       const Multivector& in, Transposed transposed) {
  if (transposed == Transposed::no) {
    HWY_DYNAMIC_DISPATCH(add_rows)(out.data(), pattern, blocks, in.data());
  } else {
    HWY_DYNAMIC_DISPATCH(add_columns)(out.data(), pattern, blocks, in.data());
  }
}

BlockRows BlockRows::dense(const Matrix& values, Index first_target, Index first_source) {
  const Index rows = nodes_for(values.rows());
  std::vector<Index> sources(nodes_for(values.cols()));
  std::iota(sources.begin(), sources.end(), first_source);
  const auto width = 6 * std::ssize(sources);

  BlockRows result{{}, Matrix::Zero(6, rows * width)};
  for (Index row = 0; row < rows; ++row) {
    const auto height = std::min<Eigen::Index>(6, values.rows() - 6 * row);
    result.pattern.add_row(first_target + row, sources);
    result.blocks.block(0, row * width, height, values.cols()) = values.middleRows(6 * row, height);
  }
  return result;
}

}  // namespace wetmodes
#endif

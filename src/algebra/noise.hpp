#pragma once

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// Some rows of one fixed, endless matrix of numbers that look random, between −1 and 1. They do
/// not depend on how the rows are spread over ranks.
inline Matrix noise(Index first_row, Index rows, Index columns, Index first_column = 0) {
  return Matrix::NullaryExpr(rows, columns, [&](Eigen::Index row, Eigen::Index column) {
    // The output function of Steele, Lea and Flood's SplitMix64.
    auto bits = static_cast<std::uint64_t>(((first_column + column) << 32) + first_row + row + 1);
    bits *= 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return static_cast<double>((bits ^ (bits >> 31U)) >> 11U) * 0x1p-52 - 1;
  });
}

}  // namespace wetmodes

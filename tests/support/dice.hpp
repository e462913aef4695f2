#pragma once

#include <random>

#include "wetmodes/core/types.hpp"

namespace wetmodes::test {

/// Random numbers from −1 to 1 that are the same with every standard library.
class Dice {
 public:
  explicit Dice(unsigned seed) : bits_(seed) {}

  double number() { return static_cast<double>(bits_()) / 0x1p31 - 1; }
  /// A whole number from 0 up to one less than `count`.
  int below(std::ptrdiff_t count) { return static_cast<int>(bits_() % count); }
  Vec3 vector() {
    return Vec3::NullaryExpr([&] { return number(); });
  }
  Mat3 turn() { return Eigen::AngleAxisd(3 * number(), vector().normalized()).matrix(); }

 private:
  std::mt19937 bits_;
};

}  // namespace wetmodes::test

#pragma once

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes::test {

/// Keeps a measured figure in the report that --gtest_output=json writes.
inline double recorded(double figure) {
  const auto* test = testing::UnitTest::GetInstance()->current_test_info();
  testing::Test::RecordProperty(fmt::format("figure{}", test->result()->test_property_count()),
                                fmt::format("{:.4g}", figure));
  return figure;
}

/// Whether the values from `first` on lie within a relative `tolerance` of those expected. The
/// largest error is recorded.
inline testing::AssertionResult all_near(const Vector& found, const std::vector<double>& expected,
                                         double tolerance, Index first = 0) {
  if (found.size() < first + std::ssize(expected)) {
    return testing::AssertionFailure() << "only " << found.size() << " values";
  }
  double worst = 0;
  for (Index index = 0; index < std::ssize(expected); ++index) {
    const double error = found[first + index] - expected[index];
    if (!(std::abs(error) <= tolerance * std::abs(expected[index]))) {
      return testing::AssertionFailure()
             << "value " << first + index << " is " << 100 * error / expected[index] << " % from "
             << expected[index] << " among " << found.transpose();
    }
    worst = std::max(worst, error == 0 ? 0 : std::abs(error / expected[index]));
  }
  recorded(worst);
  return testing::AssertionSuccess();
}

inline std::vector<double> as_list(const Vector& values) {
  return {values.begin(), values.end()};
}

}  // namespace wetmodes::test

#pragma once

/// \file
/// The two exceptions of this library. A collective call throws the same one on every rank.

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace wetmodes {

/// A failure that is not the input's fault. The program exits with status 1.
class Error : public std::runtime_error {
 public:
  template <class... Args>
  explicit Error(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// Bad input. The message names the file and line or the id, and the remedy. Exit status 2.
class InputError : public Error {
 public:
  using Error::Error;
};

}  // namespace wetmodes

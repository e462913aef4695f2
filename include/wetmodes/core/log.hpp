#pragma once

/// \file
/// Notes and warnings. Each process keeps its own list, and nothing here is collective or safe
/// between threads.

#include <fmt/format.h>

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// Something the user should know about a run that goes on.
struct Remark {
  enum class Kind { note, warning };

  Kind kind = Kind::note;
  std::string text;
};

/// Whether this process prints remarks and progress. Off until switched on; the program switches
/// it on for its first rank.
void set_log_visible(bool visible);
bool log_visible();

/// A repeat of an earlier remark is left out.
void remark(Remark::Kind kind, std::string text);

/// What was done with the input that does not spoil the answer.
template <class... Args>
void note(fmt::format_string<Args...> format, Args&&... args) {
  remark(Remark::Kind::note, fmt::format(format, std::forward<Args>(args)...));
}

/// A reason to doubt the answer.
template <class... Args>
void warn(fmt::format_string<Args...> format, Args&&... args) {
  remark(Remark::Kind::warning, fmt::format(format, std::forward<Args>(args)...));
}

/// This process's remarks since the last call.
std::vector<Remark> take_remarks();

/// Does some work without printing, and returns its new remarks in place of keeping them.
std::vector<Remark> remarks_of(const std::function<void()>& work);

/// Ids for a message: "3, 7, 12", and with many of them "3, 7, 12, ... (240 in all)".
std::string list_ids(std::span<const Id> ids);

}  // namespace wetmodes

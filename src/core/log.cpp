#include "wetmodes/core/log.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdio>
#include <utility>

#include "core/status_line.hpp"

namespace wetmodes {
namespace {

struct Log {
  bool visible = false;
  std::vector<Remark> remarks;
};

Log& the_log() {
  static Log log;
  return log;
}

}  // namespace

void set_log_visible(bool visible) {
  the_log().visible = visible;
}

bool log_visible() {
  return the_log().visible;
}

void remark(Remark::Kind kind, std::string text) {
  if (std::ranges::count(the_log().remarks, text, &Remark::text) > 0) {
    return;
  }
  print_line(fmt::format("{}: {}", kind == Remark::Kind::note ? "note" : "warning", text));
  the_log().remarks.push_back({kind, std::move(text)});
}

std::vector<Remark> take_remarks() {
  return std::exchange(the_log().remarks, {});
}

std::vector<Remark> remarks_of(const std::function<void()>& work) {
  const Log before = the_log();
  the_log().visible = false;
  try {
    work();
  } catch (...) {
    the_log() = before;
    throw;
  }
  const auto all = std::exchange(the_log(), before).remarks;
  return {all.begin() + std::min(std::ssize(all), std::ssize(before.remarks)), all.end()};
}

std::string list_ids(std::span<const Id> ids) {
  constexpr std::size_t most = 10;
  std::vector<Id> sorted(ids.begin(), ids.end());
  std::ranges::sort(sorted);
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());

  if (sorted.size() <= most) {
    return fmt::format("{}", fmt::join(sorted, ", "));
  }
  return fmt::format("{}, ... ({} in all)", fmt::join(std::span(sorted).first(most), ", "),
                     sorted.size());
}

}  // namespace wetmodes

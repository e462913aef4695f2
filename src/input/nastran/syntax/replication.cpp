#include "input/nastran/syntax/replication.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "input/nastran/limits.hpp"
#include "input/nastran/syntax/fields.hpp"
#include "input/nastran/syntax/numbers.hpp"
#include "input/text/words.hpp"

namespace wetmodes::nastran {
namespace {

/// The number in `=3`, `=(3)`, `*.5` or `*(.5)`.
std::string_view operand(std::string_view text) {
  text = trim(text.substr(1));
  if (text.starts_with('(') && text.ends_with(')')) {
    return trim(text.substr(1, text.size() - 2));
  }
  return text;
}

bool is_replication(std::string_view field) {
  return field == "=" || field == "==" || field.starts_with('*');
}

bool replicates(std::string_view line) {
  const Head head = read_head(line);
  if (head.text.starts_with('=')) {
    return true;
  }
  if (head.large || (line.find('=') == line.npos && line.find('*') == line.npos)) {
    return false;
  }

  std::vector<std::string_view> fields;
  split_fields(line, fields);
  return std::ranges::any_of(fields, is_replication);
}

std::optional<std::string> incremented(std::string_view value, std::string_view step) {
  const auto whole_value = value.empty() ? 0 : parse_integer(value);
  const auto whole_step = parse_integer(step);
  if (whole_value && whole_step) {
    std::int64_t sum = 0;
    if (__builtin_add_overflow(*whole_value, *whole_step, &sum)) {
      return std::nullopt;
    }
    return std::to_string(sum);
  }

  const auto real_value = value.empty() ? 0.0 : parse_real(value);
  const auto real_step = parse_real(step);
  if (!real_value || !real_step) {
    return std::nullopt;
  }
  return fmt::format("{:.16e}", *real_value + *real_step);
}

/// The free-field line that `rule` makes of the line above it.
Line replica(const Line& rule, const Line& above, Source& source) {
  const Head above_head = read_head(above.text);
  if (above_head.large) {
    source.fail(rule.place, "a large-field line cannot be replicated; write the card out");
  }

  std::vector<std::string_view> values;
  std::vector<std::string_view> steps;
  split_fields(above.text, values);
  split_fields(rule.text, steps);
  values.resize(std::max(values.size(), steps.size()));
  steps.resize(values.size());

  const Head rule_head = read_head(rule.text);
  const Head head = rule_head.text.starts_with('=') ? above_head : rule_head;
  std::string text(head.continues() ? "+" : head.text);

  bool copy_rest = rule_head.text == "==";
  for (std::size_t field = 0; field < steps.size(); ++field) {
    const auto step = steps[field];
    copy_rest = copy_rest || step == "==";
    text += ',';
    if (copy_rest || step == "=") {
      text += values[field];
    } else if (!step.starts_with('*')) {
      text += step;
    } else if (const auto sum = incremented(values[field], operand(step))) {
      text += *sum;
    } else {
      source.fail(rule.place, fmt::format("cannot add \"{}\" to \"{}\" of the line above", step,
                                          values[field]));
    }
  }
  if (std::max(text.size(), rule.text.size()) > longest_replicated_line) {
    source.fail(rule.place, fmt::format("a replicated line may have {} characters at most",
                                        longest_replicated_line));
  }
  return {source.keep(std::move(text)), rule.place};
}

}  // namespace

std::vector<Line> replicate(const std::vector<Line>& lines, Source& source) {
  std::vector<Line> result;
  result.reserve(lines.size());
  std::string_view last_rule;
  std::int64_t replicas = 0;
  bool in_equation = false;

  for (const Line& line : lines) {
    const Head head = read_head(line.text);
    in_equation = head.continues() ? in_equation : same_word(head.name(), "DEQATN");
    if (in_equation || !replicates(line.text)) {
      result.push_back(line);
      last_rule = {};
      continue;
    }
    if (result.empty()) {
      source.fail(line.place, "there is no card above this line to replicate");
    }

    std::int64_t count = 1;
    bool repeats_rule = false;
    if (head.text.starts_with('=') && head.text != "=" && head.text != "==") {
      count = parse_integer(operand(head.text)).value_or(0);
      repeats_rule = trim(line.text).find_first_not_of(", ", head.text.size()) == line.text.npos;
    }
    if (count < 1 || count > most_replicas - replicas) {
      source.fail(line.place, fmt::format("\"{}\" must give a positive count, and a deck may "
                                          "replicate {} lines at most",
                                          head.text, most_replicas));
    }
    if (repeats_rule && last_rule.empty()) {
      source.fail(line.place, fmt::format("\"{}\" must follow a line with = or *", head.text));
    }

    last_rule = repeats_rule ? last_rule : line.text;
    replicas += count;
    for (; count > 0; --count) {
      result.push_back(replica({last_rule, line.place}, result.back(), source));
    }
  }
  return result;
}

}  // namespace wetmodes::nastran

#include "output/study/convergence_chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace wetmodes {
namespace {

constexpr std::array verdict_names{"converging",
                                   "converged to rounding",
                                   "rigid body",
                                   "not yet converging: oscillates",
                                   "not yet converging: diverges",
                                   "not yet converging: implausible order",
                                   "too few levels",
                                   "not paired",
                                   "settled"};

constexpr int charts_across = 3;
constexpr int chart_width = 330;
constexpr int chart_height = 215;
constexpr int heading_height = 65;

/// The frame within a chart.
constexpr double frame_left = 70;
constexpr double frame_top = 45;
constexpr double frame_width = 235;
constexpr double frame_height = 130;

std::string svg_text(double x, double y, const std::string& text, const std::string& style = "") {
  std::string escaped;
  for (const unsigned char letter : text) {
    if (letter == '<' || letter == '>' || letter == '&') {
      escaped += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      escaped += static_cast<char>(std::max<unsigned char>(letter, ' '));
    }
  }
  return fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", x, y, style, escaped);
}

/// The lowest and highest frequency of a chart.
std::pair<double, double> chart_range(const ModeHistory& mode) {
  const double centre = mode.outcome.limit.value_or(mode.levels.back().hz);
  const double reach = centre * std::max(mode.outcome.error.value_or(0), 1e-4);
  double low = centre - reach;
  double high = centre + reach;
  for (const auto& level : mode.levels) {
    low = std::fmin(low, level.hz);
    high = std::fmax(high, level.hz);
  }
  return {low - 0.08 * (high - low), high + 0.08 * (high - low)};
}

/// A step of 1, 2 or 5 times a power of ten that fits two to five times.
double tick_step(double range) {
  const double power = std::pow(10, std::floor(std::log10(range / 2)));
  const double fits = range / 2 / power;
  return power * (fits >= 5 ? 5 : fits >= 2 ? 2 : 1);
}

std::string mode_chart(const ModeHistory& mode) {
  const auto range = chart_range(mode);
  const double span = range.second - range.first;
  const double coarsest = mode.levels.front().size;
  const auto x = [&](double size) { return frame_left + frame_width * size / coarsest; };
  const auto y = [&](double hz) { return frame_top + frame_height * (range.second - hz) / span; };
  const auto& [verdict, order, limit, error] = mode.outcome;
  const char* colour = limit && verdict != Verdict::too_few_levels ? "#0b5fa5" : "#b8460b";

  std::string heading = fmt::format("{} {}", mode.kind, mode.number);
  if (limit) {
    heading += fmt::format(": {:.5g} Hz ± {:.2g} %", *limit, 100 * *error);
  }
  std::string svg = svg_text(frame_left, 18, heading, "font-weight='bold' font-size='13'") +
                    svg_text(frame_left, 35, name_of(verdict), fmt::format("fill='{}'", colour));

  const double step = tick_step(span);
  for (auto tick = std::llround(std::ceil(range.first / step)); tick * step <= range.second;
       ++tick) {
    const double hz = tick * step;
    svg +=
        fmt::format("<path d='M{} {:.1f}h{}' stroke='#ddd'/>\n", frame_left, y(hz), frame_width) +
        svg_text(frame_left - 8, y(hz) + 4, fmt::format("{:.7g}", hz), "text-anchor='end'");
  }
  svg += fmt::format("<path d='M{} {}v{}h{}' stroke='#666' fill='none'/>\n", frame_left, frame_top,
                     frame_height, frame_width);
  for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
    svg += svg_text(x(share * coarsest), frame_top + frame_height + 15, fmt::format("{:g}", share),
                    "text-anchor='middle'");
  }

  if (limit) {
    svg += fmt::format(
        "<rect x='{0}' y='{1:.1f}' width='{2}' height='{3:.1f}' fill='{4}' opacity='0.15'/>\n"
        "<path d='M{0} {5:.1f}h{2}' stroke='{4}' stroke-dasharray='5 3'/>\n",
        frame_left, y(*limit * (1 + *error)), frame_width,
        2 * frame_height * *limit * *error / span, colour, y(*limit));
  }
  std::string points;
  for (const auto& [size, hz] : mode.levels) {
    if (!std::isnan(hz)) {
      points += fmt::format("{:.1f},{:.1f} ", x(size), y(hz));
      svg += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='3.5' fill='{}'/>\n", x(size), y(hz),
                         colour);
    }
  }
  return svg + fmt::format("<polyline points='{}' stroke='{}' fill='none'/>\n", points, colour);
}

ModeHistory stored_history(const Json& convergence, const std::string& kind, int mode) {
  const Json& modes = convergence.at(kind);
  const auto number = [](const Json& value) {
    return value.is_number() ? std::optional(value.get<double>()) : std::nullopt;
  };
  ModeHistory history{kind, mode + 1};
  for (std::size_t level = 0; level < modes.at("hz").size(); ++level) {
    history.levels.push_back({convergence.at("levels").at(level).at("size"),
                              number(modes["hz"][level].at(mode)).value_or(NAN)});
  }
  const auto name =
      std::ranges::find(verdict_names, modes.at("verdict").at(mode).get<std::string>());
  history.outcome = {
      name == verdict_names.end() ? Verdict::not_paired
                                  : static_cast<Verdict>(name - verdict_names.begin()),
      number(modes.at("order").at(mode)), number(modes.at("extrapolated_hz").at(mode)),
      number(modes.at("error").at(mode)).value_or(0)};
  return history;
}

}  // namespace

const char* name_of(Verdict verdict) {
  return verdict_names[static_cast<int>(verdict)];
}

std::string convergence_svg(const std::string& title, const std::vector<ModeHistory>& modes) {
  std::string charts;
  int count = 0;
  for (const auto& mode : modes) {
    if (mode.levels.back().hz > 0) {
      charts += fmt::format(
          "<g transform='translate({} {})'>\n{}</g>\n", count % charts_across * chart_width,
          heading_height + count / charts_across * chart_height, mode_chart(mode));
      ++count;
    }
  }

  const int rows = (count + charts_across - 1) / charts_across;
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
      "font-family='sans-serif' font-size='11'>\n"
      "<rect width='{0}' height='{1}' fill='white'/>\n{2}{3}{4}</svg>\n",
      charts_across * chart_width, heading_height + rows * chart_height,
      svg_text(20, 28, title.empty() ? "Convergence" : title, "font-size='17'"),
      svg_text(20, 48,
               "Frequency in Hz against element size, with the first level's as 1. The dashed "
               "line is the limit, and the band its error."),
      charts);
}

Json convergence_charts(const Json& convergence) {
  Json charts = Json::object();
  for (const char* kind : {"dry", "wet"}) {
    for (int mode = 0;
         convergence.contains(kind) && mode < std::ssize(convergence[kind].at("verdict")); ++mode) {
      const ModeHistory history = stored_history(convergence, kind, mode);
      charts[kind].push_back(
          history.levels.empty() || !(history.levels.back().hz > 0)
              ? ""
              : fmt::format("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {} {}' "
                            "font-family='sans-serif' font-size='11'>{}</svg>",
                            chart_width, chart_height, mode_chart(history)));
    }
  }
  return charts;
}

}  // namespace wetmodes

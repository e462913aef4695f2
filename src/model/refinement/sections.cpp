#include "model/refinement/sections.hpp"

#include <cmath>
#include <span>

namespace wetmodes {
namespace {

template <class Values>
auto tapered_members() {
  return std::array{&Values::area, &Values::i1,      &Values::i2,
                    &Values::i12,  &Values::torsion, &Values::non_structural_mass};
}

/// Moves the values that taper a `share` of the way to those of `goal`.
template <class Values, class Goal>
void move_towards(Values& values, const Goal& goal, double share) {
  const auto own = tapered_members<Values>();
  const auto other = tapered_members<Goal>();
  for (std::size_t index = 0; index < own.size(); ++index) {
    values.*own[index] = std::lerp(values.*own[index], goal.*other[index], share);
  }
}

void cut_stations(const BeamSection& section, BeamSection& first, BeamSection& second) {
  // A station this near the cut would leave a piece without length.
  constexpr double hair = 1e-9;
  first.station_count = second.station_count = 0;

  BeamStation before{.place = 0};
  move_towards(before, section, 1);
  for (BeamStation station : std::span(section.stations).first(section.station_count)) {
    if (station.place < 0.5 - hair) {
      before = station;
      station.place *= 2;
      first.stations[first.station_count++] = station;
      continue;
    }
    if (before.place < 1) {
      move_towards(before, station, (0.5 - before.place) / (station.place - before.place));
      before.place = 1;
      first.stations[first.station_count++] = before;
      move_towards(second, before, 1);
    }
    if (station.place > 0.5 + hair) {
      station.place = 2 * station.place - 1;
      second.stations[second.station_count++] = station;
    }
  }
}

}  // namespace

std::optional<std::array<BeamSection, 2>> section_halves(const BeamSection& section) {
  const auto& [start, end] = section.ends;
  if (section.station_count == 0 && start.centroid == end.centroid &&
      start.non_structural_centre == end.non_structural_centre &&
      start.non_structural_inertia == end.non_structural_inertia) {
    return std::nullopt;
  }

  std::array halves{section, section};
  cut_stations(section, halves[0], halves[1]);
  halves[0].ends[1] = halves[1].ends[0] =
      BeamEnd{(start.centroid + end.centroid) / 2,
              (start.non_structural_centre + end.non_structural_centre) / 2,
              (start.non_structural_inertia + end.non_structural_inertia) / 2};
  return halves;
}

}  // namespace wetmodes

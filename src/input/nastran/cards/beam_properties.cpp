#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "input/nastran/cards.hpp"
#include "input/nastran/cards/beam_stations.hpp"
#include "input/text/words.hpp"
#include "model/shapes/beam_profiles.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::nastran {
namespace {

auto section_values(const BeamStation& station) {
  return std::tie(station.area, station.i1, station.i2, station.i12, station.torsion,
                  station.non_structural_mass);
}

/// `stations` start at the first end.
BeamSection& add_beam_section(const Card& card, std::vector<BeamStation> stations, Deck& deck) {
  BeamSection section{.id = deck.properties.beams.define(card, {1, "PID"})};
  deck.properties.beams.entries.push_back(isotropic_material(card, {2, "MID"}, deck));
  section.material = deck.materials.entries[deck.properties.beams.entries.back()].constants;
  section.torsional_inertia = card.name().starts_with("PBEAM");

  bool tapered = false;
  for (BeamStation& station : stations) {
    if (std::min({station.area, station.i1, station.i2, station.torsion}) < 0) {
      card.fail("A, I1, I2 and J must be zero or positive");
    }
    if (station.i12 != 0 && station.i1 * station.i2 <= station.i12 * station.i12) {
      card.fail("I12 is too large: its square must be less than I1 times I2");
    }
    station.non_structural_mass *= deck.mass_scale;
    tapered = tapered || section_values(station) != section_values(stations.front());
  }

  std::tie(section.area, section.i1, section.i2, section.i12, section.torsion,
           section.non_structural_mass) = section_values(stations.front());
  if (tapered) {
    section.station_count = static_cast<int>(stations.size()) - 1;
    std::copy(stations.begin() + 1, stations.end(), section.stations.begin());
  }
  return deck.mesh().beam_sections.emplace_back(section);
}

void set_shear_factors(const Vec2& factors, BeamSection& section, Deck& deck) {
  if (section.i12 == 0 || section.torsional_inertia) {
    section.shear_factor1 = factors[0];
    section.shear_factor2 = factors[1];
  } else if (!factors.isZero(0)) {
    deck.omissions.skip("K1 and K2 of a PBAR with I12, which Nastran ignores too");
  }
}

/// The names of a PBARL's or PBEAML's dimensions, and then NSM.
std::vector<std::string_view> profile_field_names(const Card& card) {
  if (!card.blank(3) && !same_word(card.text(3), "MSCBML0")) {
    card.fail({3, "GROUP"}, "names a library of your own, which is not supported");
  }
  const int count = profile_dimension_count(to_upper(card.text(4)));
  if (count == 0) {
    card.fail({4, "TYPE"}, fmt::format("is \"{}\", but must be one of {}; or give the section's "
                                       "values on a PBAR or PBEAM",
                                       card.text(4), fmt::join(profile_names(), ", ")));
  }
  card.expect_blank(5, 8);

  auto names = split_words("DIM1 DIM2 DIM3 DIM4 DIM5 DIM6 DIM7 DIM8 DIM9 DIM10");
  names.resize(count, "DIM");
  names.emplace_back("NSM");
  return names;
}

BeamProfile profile_at(const Card& card, const StationValues& station) {
  try {
    const std::span dimensions(station.values.data(), station.values.size() - 1);
    BeamProfile profile = beam_profile(to_upper(card.text(4)), dimensions);
    profile.values.place = station.place;
    profile.values.non_structural_mass = station.values.back();
    return profile;
  } catch (const InputError& error) {
    card.fail(error.what());
  }
}

/// A PBEAM's last two lines, from the field `first` on. A blank at end B is end A's value.
void read_pbeam_ends(const Card& card, int first, BeamSection& section, Deck& deck) {
  const auto factor = [&](Field field) {
    return card.blank(field.number) ? 1 : card.non_negative(field);
  };
  set_shear_factors({factor({first, "K1"}), factor({first + 1, "K2"})}, section, deck);
  card.refuse({first + 2, "S1"}, "shear relief factors");
  card.refuse({first + 3, "S2"}, "shear relief factors");
  if (card.real({first + 6, "CW(A)"}, 0) != 0 || card.real({first + 7, "CW(B)"}, 0) != 0) {
    deck.omissions.skip("CW of a PBEAM, whose ends warp freely");
  }

  BeamEnd end;
  for (int side = 0; side < 2; ++side) {
    const auto update = [&](double& value, int number, std::string_view name) {
      value = card.real({first + number, name}, value);
    };
    update(end.non_structural_inertia, 4 + side, "NSI");
    update(end.non_structural_centre[0], 8 + 2 * side, "M1");
    update(end.non_structural_centre[1], 9 + 2 * side, "M2");
    update(end.centroid[0], 12 + 2 * side, "N1");
    update(end.centroid[1], 13 + 2 * side, "N2");
    section.ends[side] = end;
    section.ends[side].non_structural_inertia *= deck.mass_scale;
  }
  card.expect_end_after(first + 15);
}

}  // namespace

void read_pbar(const Card& card, Deck& deck) {
  const BeamStation values{.area = card.non_negative({3, "A"}),
                           .i1 = card.non_negative({4, "I1"}),
                           .i2 = card.non_negative({5, "I2"}),
                           .i12 = card.real({19, "I12"}, 0),
                           .torsion = card.non_negative({6, "J"}),
                           .non_structural_mass = card.real({7, "NSM"}, 0)};
  card.expect_blank(8, 8);
  card.expect_end_after(19);

  const Vec2 factors(card.non_negative({17, "K1"}), card.non_negative({18, "K2"}));
  set_shear_factors(factors, add_beam_section(card, {values}, deck), deck);
}

void read_pbarl(const Card& card, Deck& deck) {
  const auto names = profile_field_names(card);
  card.expect_end_after(8 + static_cast<int>(names.size()));

  const BeamProfile profile = profile_at(card, read_stations(card, {{0, 9}}, names).front());
  set_shear_factors(profile.shear_factors, add_beam_section(card, {profile.values}, deck), deck);
}

void read_pbeam(const Card& card, Deck& deck) {
  // A line of stress points may follow end A, and follows each station whose SO is YES.
  std::vector<StationFields> fields{{0, 3}};
  int next = starts_station(card, 9) ? 9 : 17;
  while (starts_station(card, next)) {
    fields.push_back({card.positive({next + 1, "X/XB"}, 1), next + 2});
    next += same_word(card.text(next), "YES") && !starts_station(card, next + 8) ? 16 : 8;
  }

  std::vector<BeamStation> stations;
  for (const auto& [place, v] : read_stations(card, fields, split_words("A I1 I2 I12 J NSM"))) {
    stations.push_back({place, v[0], v[1], v[2], v[3], v[4], v[5]});
  }
  read_pbeam_ends(card, next, add_beam_section(card, stations, deck), deck);
}

void read_pbeaml(const Card& card, Deck& deck) {
  const auto names = profile_field_names(card);
  const int count = static_cast<int>(names.size());
  const int size = card.size();

  std::vector<StationFields> fields{{0, 9}};
  for (int next = 9 + count; next <= size; next += count + 2) {
    if (!card.blank(next) && !starts_station(card, next)) {
      card.fail({next, "SO"}, "must be YES or NO; check the number of dimensions");
    }
    fields.push_back({card.positive({next + 1, "X/XB"}, 1), next + 2});
  }

  std::vector<BeamProfile> profiles;
  std::vector<BeamStation> stations;
  for (const auto& station : read_stations(card, fields, names)) {
    stations.push_back(profiles.emplace_back(profile_at(card, station)).values);
  }

  BeamSection& section = add_beam_section(card, stations, deck);
  set_shear_factors((profiles.front().shear_factors + profiles.back().shear_factors) / 2, section,
                    deck);
  section.ends[0].centroid = profiles.front().centroid;
  section.ends[1].centroid = profiles.back().centroid;
}

}  // namespace wetmodes::nastran

#include "structure/elements/beam/beam_profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace wetmodes {
namespace {

/// Below this share of I1 I2, the determinant of the inertias is round-off.
constexpr double flat_section = 1e-12;

BeamStation first_station(const BeamSection& section) {
  return {0,
          section.area,
          section.i1,
          section.i2,
          section.i12,
          section.torsion,
          section.non_structural_mass};
}

/// With both ends.
std::vector<BeamStation> all_stations(const BeamSection& section) {
  std::vector<BeamStation> stations(1 + std::max(section.station_count, 1), first_station(section));
  std::copy_n(section.stations.begin(), section.station_count, stations.begin() + 1);
  stations.back().place = 1;
  return stations;
}

BeamStation station_between(const BeamStation& from, const BeamStation& to, double share) {
  const auto mix = [&](double BeamStation::* value) {
    return std::lerp(from.*value, to.*value, share);
  };
  return {mix(&BeamStation::place),
          mix(&BeamStation::area),
          mix(&BeamStation::i1),
          mix(&BeamStation::i2),
          mix(&BeamStation::i12),
          mix(&BeamStation::torsion),
          mix(&BeamStation::non_structural_mass)};
}

/// My = ∫ z σ dA and Mz = -∫ y σ dA, hence the order and the sign of I12.
Mat6 beam_rigidity(const BeamSection& section, const BeamStation& station) {
  const double young = section.material.young;
  const double shear = section.material.shear;

  Mat6 rigidity = Mat6::Zero();
  rigidity(0, 0) = young * station.area;
  rigidity(1, 1) = shear * station.area * section.shear_factor1;
  rigidity(2, 2) = shear * station.area * section.shear_factor2;
  rigidity(3, 3) = shear * station.torsion;
  rigidity(4, 4) = young * station.i2;
  rigidity(5, 5) = young * station.i1;
  rigidity(4, 5) = rigidity(5, 4) = -young * station.i12;
  return rigidity;
}

bool bends_both_ways(const Mat2& bending) {
  return bending.determinant() > flat_section * bending(0, 0) * bending(1, 1);
}

Mat6 limp_forces_at(const BeamSection& section, const BeamStation& station) {
  const Mat6 rigidity = beam_rigidity(section, station);
  const Mat2 bending = rigidity.bottomRightCorner<2, 2>();

  Mat6 limp = Mat6::Zero();
  limp(0, 0) = rigidity(0, 0) > 0 ? 0 : 1;
  limp(3, 3) = rigidity(3, 3) > 0 ? 0 : 1;
  if (!(bending.trace() > 0)) {
    limp.bottomRightCorner<2, 2>().setIdentity();
  } else if (!bends_both_ways(bending)) {
    limp.bottomRightCorner<2, 2>() = Mat2::Identity() - bending / bending.trace();
  }
  return limp;
}

/// Whether the poles of the compliance lie so far from the piece that eight points reach round-off.
bool tapers_gently(const BeamSection& section, const BeamStation& from, const BeamStation& to) {
  if (section.station_count == 0 || to.place - from.place < 1e-14) {
    return true;
  }

  const Mat6 growth =
      beam_compliance(section, from) * (beam_rigidity(section, to) - beam_rigidity(section, from));
  return growth.cwiseProduct(growth.transpose()).sum() < 0.1;
}

void sample_piece(std::vector<BeamSample>& samples, const BeamSection& section,
                  const BeamStation& from, const BeamStation& to, std::span<const double> breaks) {
  const double width = to.place - from.place;
  if (!(width > 0)) {
    return;
  }

  const auto inner = std::ranges::find_if(
      breaks, [&](double place) { return from.place < place && place < to.place; });
  if (inner != breaks.end() || !tapers_gently(section, from, to)) {
    const double place = inner != breaks.end() ? *inner : from.place + width / 2;
    BeamStation cut = station_between(from, to, (place - from.place) / width);
    cut.place = place;
    sample_piece(samples, section, from, cut, breaks);
    sample_piece(samples, section, cut, to, breaks);
    return;
  }

  // Half of the eight points and weights of Gauss and Legendre.
  constexpr std::array<std::array<double, 2>, 4> rule{{{0.1834346424956498, 0.3626837833783620},
                                                       {0.5255324099163290, 0.3137066458778873},
                                                       {0.7966664774136267, 0.2223810344533745},
                                                       {0.9602898564975363, 0.1012285362903763}}};
  for (const auto& [point, weight] : rule) {
    samples.push_back({station_between(from, to, (1 - point) / 2), weight * width / 2});
    samples.push_back({station_between(from, to, (1 + point) / 2), weight * width / 2});
  }
}

}  // namespace

std::vector<BeamSample> beam_samples(const BeamSection& section, std::span<const double> breaks) {
  const std::vector<BeamStation> stations = all_stations(section);

  std::vector<BeamSample> samples;
  for (std::size_t next = 1; next < stations.size(); ++next) {
    sample_piece(samples, section, stations[next - 1], stations[next], breaks);
  }
  return samples;
}

Mat6 beam_compliance(const BeamSection& section, const BeamStation& station) {
  const Mat6 rigidity = beam_rigidity(section, station);

  Mat6 compliance = Mat6::Zero();
  for (int force = 0; force < 4; ++force) {
    compliance(force, force) = rigidity(force, force) > 0 ? 1 / rigidity(force, force) : 0;
  }

  const Mat2 bending = rigidity.bottomRightCorner<2, 2>();
  if (bends_both_ways(bending)) {
    compliance.bottomRightCorner<2, 2>() = bending.inverse();
  } else if (bending.trace() > 0) {
    compliance.bottomRightCorner<2, 2>() = bending / bending.trace() / bending.trace();
  }
  return compliance;
}

Mat6 limp_forces(const BeamSection& section) {
  return limp_forces_at(section, first_station(section));
}

Vec3 section_point(const BeamSection& section, Vec2 BeamEnd::* point, double place) {
  const Vec2 across = (1 - place) * (section.ends[0].*point) + place * (section.ends[1].*point);
  return {0, across.x(), across.y()};
}

std::optional<std::string> section_defect(const BeamSection& section) {
  const Mat6 limp = limp_forces(section);

  for (const BeamStation& station : all_stations(section)) {
    const Mat6 rigidity = beam_rigidity(section, station);
    if (!(rigidity.diagonal().minCoeff() >= 0 &&
          station.i12 * station.i12 <= (1 + flat_section) * station.i1 * station.i2)) {
      return fmt::format(
          "has a negative stiffness; give section {} no negative values, and I1 I2 of at least "
          "I12 squared",
          section.id);
    }

    const bool has_shear_factor = section.shear_factor1 != 0 || section.shear_factor2 != 0;
    if (has_shear_factor && station.i1 + station.i2 > 0 &&
        !(section.material.shear * station.area > 0)) {
      return fmt::format(
          "has a shear factor but no shear stiffness; give section {} an area and a shear "
          "modulus, or make its shear factors zero",
          section.id);
    }

    if (!(limp_forces_at(section, station) - limp).isZero(1e-6)) {
      return fmt::format(
          "loses a stiffness along its span; make each of A, I1, I2 and J of section {} positive "
          "at all stations or at none",
          section.id);
    }
  }
  return std::nullopt;
}

}  // namespace wetmodes

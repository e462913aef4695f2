#include "fluid/surface/openings.hpp"

#include "wetmodes/core/log.hpp"

namespace wetmodes {

LeakError::LeakError(const std::string& message, const Plating& plating, const Cavity& cavity)
    : InputError("{}", message) {
  const TriangleMesh& triangles = plating.walls().mesh();
  Picture picture;
  for (const Opening& opening : cavity.openings) {
    std::ranges::transform(opening.rim, std::back_inserter(picture.rims.emplace_back()),
                           [&](Index vertex) { return triangles.vertices[vertex]; });
  }
  for (const Side side : cavity.sides) {
    picture.walls.emplace_back(triangles.triangle(wall_of(side)),
                               plating.elements_of({&side, 1}).front());
  }
  picture_ = std::make_shared<const Picture>(std::move(picture));
}

std::string opening_text(const Plating& plating, const Cavity& cavity) {
  const Opening& largest = cavity.openings.front();
  const auto others = cavity.openings.size() - 1;
  return fmt::format("an opening {:.3g} wide and {:.3g} in area at {}, beside elements {}{}",
                     largest.width, largest.area, place_text(largest.centre),
                     list_ids(plating.elements_of(largest.sides)),
                     others == 0 ? "" : fmt::format(", and through {} more", others));
}

std::string closing_advice(const Cavity& cavity) {
  const double width = std::ranges::max(cavity.openings, {}, &Opening::width).width;
  return fmt::format("mend the mesh there, or give --close-openings {:.3g}", 1.01 * width);
}

bool close_openings(Plating& plating, std::span<const Cavity> cavities, const Fluid& fluid) {
  bool any = false;
  for (const Cavity& cavity : cavities) {
    for (const Opening& opening : cavity.openings) {
      if (opening.width <= fluid.close_openings && plating.close(opening)) {
        note("fluid '{}': the opening {:.3g} wide at {}, beside elements {}, is closed", fluid.name,
             opening.width, place_text(opening.centre),
             list_ids(plating.elements_of(opening.sides)));
        any = true;
      }
    }
  }
  return any;
}

void judge_openings(const Plating& plating, const Flood& flood, const Fluid& sea) {
  const auto cavities = find_cavities(flood);
  double enclosed = -flood.volume(Flood::open_water);
  for (const Cavity& cavity : cavities) {
    enclosed += cavity.volume;
  }

  constexpr int most_told = 10;
  int told = 0;
  for (const Cavity& cavity : cavities) {
    const double share = cavity.volume / enclosed;
    const bool is_hole = cavity.is_behind_hole();
    const std::string finding = fmt::format(
        "fluid '{}' floods a volume of {:.4g}, {:.2g} % of what the plating encloses, through {}",
        sea.name, cavity.volume, std::min(100 * share, 99.0), opening_text(plating, cavity));

    if (is_hole && share > 0.1 && !sea.free_flooding) {
      throw LeakError(fmt::format("{}. If that is a leak, {}; if it is meant, give the fluid "
                                  "free_flooding = true in a case",
                                  finding, closing_advice(cavity)),
                      plating, cavity);
    }
    const bool is_doubtful =
        is_hole ? share > 0.02 || cavity.openness < 0.1 : share > 0.1 && sea.waterline.has_value();
    if (is_doubtful && !sea.free_flooding) {
      warn("{}. If that is a leak, {}; a half model needs a mirror", finding,
           closing_advice(cavity));
    } else if (cavity.openness < 0.9 && ++told <= most_told) {
      note("{}; it is taken for a sea chest or the like", finding);
    }
  }
  if (told > most_told) {
    note("fluid '{}' floods {} more such spaces, which are smaller", sea.name, told - most_told);
  }
}

}  // namespace wetmodes

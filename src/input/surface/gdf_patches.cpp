#include "input/surface/gdf_patches.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "input/nastran/syntax/numbers.hpp"
#include "input/surface/patch_panels.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::surface {
namespace {

/// `numbers` has the file's number of each patch.
void add_numbered_patches(std::span<const SplinePatch> patches, std::span<const Index> numbers,
                          Panels& panels) {
  for (const Index patch : add_patch_panels(patches, panels)) {
    panels.patch_numbers.push_back(numbers[patch]);
    panels.dipoles.push_back(patches[patch].is_dipole);
  }
  note("{}: its {} patches are divided into {} panels, before any mirror images", panels.name,
       numbers.back(), panels.mesh.shells.size());
}

/// The corners at which a quadrilateral turns the wrong way: one if it is concave, and two if its
/// sides cross.
std::vector<int> inner_corners(const GdfQuad& quad) {
  std::array<Vec3, 4> turns;
  for (int corner = 0; corner < 4; ++corner) {
    const Vec3& at = quad.corners[corner];
    turns[corner] =
        (quad.corners[(corner + 1) % 4] - at).cross(quad.corners[(corner + 3) % 4] - at);
  }

  // The largest turn of a simple quadrilateral is at an outer corner.
  const Vec3 normal = std::ranges::max(turns, {}, [](const Vec3& turn) { return turn.norm(); });
  std::vector<int> inner;
  for (int corner = 0; corner < 4; ++corner) {
    if (turns[corner].dot(normal) < -1e-6 * normal.squaredNorm()) {
      inner.push_back(corner);
    }
  }
  return inner;
}

void end_spline_record(WordStream& words) {
  if (!words.number_follows_on_line()) {
    words.skip_line();
  }
}

Id read_spline_size(WordStream& words, std::string_view name, Index patch, Id least, Id most) {
  const Id size = words.integer(fmt::format("{} of patch {}", name, patch));
  if (size < least || size > most) {
    words.fail(fmt::format("{} of patch {} is {}, but must be {} to {}; export the file again",
                           name, patch, size, least, most));
  }
  return size;
}

SplineBasis read_spline_basis(WordStream& words, Id spans, Id order, Index patch) {
  SplineBasis basis{.order = static_cast<int>(order), .knots = {}};
  while (std::ssize(basis.knots) < spans + 2 * order - 1) {
    basis.knots.push_back(words.real("a knot"));
    end_spline_record(words);
  }
  if (!std::ranges::is_sorted(basis.knots) || basis.start() == basis.end()) {
    words.fail(fmt::format(
        "the {} knots of patch {} that end here do not rise; correct them or the counts above "
        "them, and use points for decimals",
        basis.knots.size(), patch));
  }
  return basis;
}

SplinePatch read_spline_patch(WordStream& words, Index number) {
  constexpr Id most_spans = 10'000;
  const std::array spans{read_spline_size(words, "NUG", number, 1, most_spans),
                         read_spline_size(words, "NVG", number, 1, most_spans)};
  end_spline_record(words);
  const std::array orders{read_spline_size(words, "KUG", number, 2, SplineBasis::highest_order),
                          read_spline_size(words, "KVG", number, 2, SplineBasis::highest_order)};
  end_spline_record(words);

  SplinePatch patch{.bases = {read_spline_basis(words, spans[0], orders[0], number),
                              read_spline_basis(words, spans[1], orders[1], number)}};
  for (int left = patch.bases[0].size() * patch.bases[1].size(); left > 0; --left) {
    patch.controls.push_back(words.point());
    end_spline_record(words);
  }
  return patch;
}

}  // namespace

void add_flat_patches(std::span<const GdfQuad> quads, Panels& panels) {
  std::vector<SplinePatch> patches;
  std::vector<Index> numbers;
  for (Index number = 1; const GdfQuad& quad : quads) {
    const auto add = [&](int first, std::array<int, 4> steps) {
      SplinePatch patch{.is_dipole = quad.is_dipole};
      for (const int step : steps) {
        patch.controls.push_back(quad.corners[(first + step) % 4]);
      }
      patches.push_back(std::move(patch));
      numbers.push_back(number);
    };

    // The corners run counter-clockwise from the water, and a concave patch would fold over.
    const auto inner = inner_corners(quad);
    if (inner.empty()) {
      add(0, {0, 3, 1, 2});
    } else if (inner.size() == 1) {
      add(inner[0], {0, 2, 1, 1});
      add(inner[0], {0, 3, 2, 3});
    } else {
      throw InputError("{}: the sides of patch {} cross; list its corners in order around it",
                       panels.name, number);
    }
    ++number;
  }
  add_numbered_patches(patches, numbers, panels);
}

void read_spline_patches(WordStream& words, Id count, Panels& panels) {
  std::vector<SplinePatch> patches;
  std::vector<Index> numbers;
  for (Index number = 1; number <= count; ++number) {
    patches.push_back(read_spline_patch(words, number));
    numbers.push_back(number);
  }

  if (nastran::parse_real(words.word())) {
    words.fail(fmt::format(
        "numbers follow the {} patches that NPATCH counts; correct it, and use points for decimals",
        count));
  }
  pass_closing_text(words);
  add_numbered_patches(patches, numbers, panels);
}

}  // namespace wetmodes::surface

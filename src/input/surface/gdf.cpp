// WAMIT's geometric data file: low-order panels, or higher-order patches (its manual, chapters 6
// and 7).

#include <fmt/format.h>

#include "input/surface/gdf_patches.hpp"
#include "input/text/packed_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::surface {
namespace {

/// A second number 0 may be IGDEF, or mean nothing: both kinds of file list quadrilaterals.
bool are_flat_patches(Id count, std::string_view remark) {
  constexpr Id fewest_panels = 100;
  const std::string names = to_upper(remark);
  const auto has = [&](std::string_view name) { return names.find(name) != std::string::npos; };
  return !has("NPAN") && (has("NPATCH") || has("IGDEF") || count < fewest_panels);
}

void add_gdf_panels(std::span<const GdfQuad> quads, Panels& panels) {
  for (const GdfQuad& quad : quads) {
    std::array<Index, 4> corners{};
    for (int corner = 0; corner < 4; ++corner) {
      corners[corner] = panels.add_vertex(quad.corners[corner]);
    }
    panels.add_panel(corners);
    panels.dipoles.push_back(quad.is_dipole);
  }
}

/// Version 7 lists the dipoles in a file that need not belong to this mesh alone.
void warn_of_configured_dipoles(const std::filesystem::path& path) {
  for (const char* ending : {".cfg", ".CFG"}) {
    const auto settings = unpacked_name(path).replace_extension(ending);
    const std::string text = content_start(settings, 100'000);
    for (const auto line : split_words(text, "\n")) {
      if (same_word(first_word(line), "NPDIPOLE")) {
        warn(
            "{} marks dipoles with NPDIPOLE, which is not read; unless a case lists them under "
            "the sea's wet_both, they are wet on one side only",
            settings.string());
        return;
      }
    }
  }
}

}  // namespace

Panels read_gdf(const std::filesystem::path& path) {
  Panels panels{.name = path.string(), .face_water = true};
  WordStream words(path);
  words.skip_line();

  // They only make WAMIT's results dimensionless.
  words.real("ULEN");
  words.real("GRAV");
  words.skip_line();

  panels.mirrored = {words.flag("ISX"), words.flag("ISY")};
  words.skip_line();

  const Id count = words.integer("NPAN");
  if (count < 0) {
    words.fail(fmt::format("NPAN is {}, but must count the panels; correct it", count));
  }
  const bool has_igdef = words.number_follows_on_line();
  const double igdef = has_igdef ? words.real("IGDEF") : 0;
  if (igdef != 0 && igdef != 1) {
    words.fail(fmt::format(
        "IGDEF is {:g}, a higher-order geometry that is not in this file; only 0 and 1 are read, "
        "so let WAMIT write low-order panels with ILOWGDF",
        igdef));
  }
  const auto remark = words.rest_of_line();

  if (igdef == 1) {
    read_spline_patches(words, count, panels);
  } else if (has_igdef && are_flat_patches(count, remark)) {
    add_flat_patches(read_gdf_quads(words, count, "NPATCH"), panels);
  } else {
    add_gdf_panels(read_gdf_quads(words, count, "NPAN"), panels);
    if (has_igdef && to_upper(remark).find("NPAN") == std::string::npos) {
      note(
          "{}: its {} quadrilaterals are taken as panels; to have them divided as patches, write "
          "NPATCH IGDEF after the count and its 0",
          panels.name, count);
    }
  }
  warn_of_configured_dipoles(path);
  return panels;
}

}  // namespace wetmodes::surface

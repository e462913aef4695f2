#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "input/draft.hpp"
#include "input/text/digest.hpp"

namespace wetmodes {

inline constexpr int case_format = 1;

// The words of a case file, in the order of their enumerations.
inline constexpr std::array<std::string_view, 2> mass_form_names{"lumped", "consistent"};
inline constexpr std::array<std::string_view, 3> mirror_names{"none", "symmetric", "antisymmetric"};
inline constexpr std::array<std::string_view, 3> wet_side_keys{"wet_front", "wet_back", "wet_both"};
inline constexpr std::array<std::string_view, 3> fluid_method_names{"automatic", "source",
                                                                    "galerkin"};
inline constexpr std::array<std::string_view, 2> lid_names{"free", "rigid"};
inline constexpr std::array<std::string_view, 5> hull_axis_names{"automatic", "x", "y", "none",
                                                                 "z"};
inline constexpr std::array<std::string_view, 3> axis_keys{"x", "y", "z"};

struct RemovedFluid {
  std::string name;
  bool in_deck = false;
  std::size_t place = 0;  ///< the number of the model's fluids before it
  std::string entry;      ///< its [[fluid]] as TOML, if a condition may need it
};

/// A mesh with a case's changes, and those of the changes that the model does not tell.
struct CaseFile {
  std::filesystem::path mesh;  ///< empty for lines alone
  Draft draft;
  std::vector<Support> added_supports;
  std::vector<RemovedFluid> removed_fluids;
  /// The case's other keys, such as sections and loads, as TOML. The writer passes them on.
  std::string carried;

  Digest mesh_digest;
  std::vector<std::string> conditions;
  int mesh_count = 0;
  std::shared_ptr<const TransientSettings> transient;
  /// As the mesh file has them, if the case has a [structure] table.
  std::optional<StructureSettings> mesh_structure;
};

inline bool is_for_lines(Purpose purpose) {
  return purpose == Purpose::mooring || purpose == Purpose::transient;
}

inline bool has_load_cases(Purpose purpose) {
  return purpose == Purpose::statics || purpose == Purpose::check;
}

CaseFile read_case_file(const std::filesystem::path& path, const Overrides& overrides,
                        Purpose purpose);

/// The options of `wetmodes mooring`, for a file that has lines.
void override_lines(const Overrides& overrides, CaseFile& file);

/// A case file with every setting spelled out.
std::string write_case_file(const CaseFile& file);

/// What follows the mesh's path there.
std::string write_settings(const CaseFile& file);

std::string fingerprint_of(const CaseFile& file,
                           std::initializer_list<std::string_view> without = {});

}  // namespace wetmodes

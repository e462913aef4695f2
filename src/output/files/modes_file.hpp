#pragma once

#include <optional>

#include "output/hdf5/field_file.hpp"

namespace wetmodes {

/// The files of a modal run, which take each shape as it comes. The folder and the model must
/// outlive this. All calls are collective; the model counts on the first rank only.
class ModesFile {
 public:
  ModesFile(const ResultFolder& folder, const Model& model) : folder_(folder), model_(model) {}

  /// As RunControl::take_shape.
  void add_shape(const std::string& kind, Index mode, const Vector& shape);

  /// Adds the rest of the result, with the chosen ones of any shapes that it holds.
  void finish(const ModesResult& result);

 private:
  /// It is opened late, so that a model that is refused leaves no draft.
  FieldFile& file();
  void add_modes(const std::string& kind, const ModeSet& modes);
  void add_fluids(const ModesResult& result);

  const ResultFolder& folder_;
  const Model& model_;
  std::optional<FieldFile> file_;
  std::vector<Index> dry_shapes_;
  std::vector<Index> wet_shapes_;
};

}  // namespace wetmodes

#pragma once

#include "fluid/surface/wetted_surface.hpp"
#include "geometry/flood/cavities.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {

/// Shells as the walls that a liquid meets, whatever nodes they share. A face's origin is its shell
/// or cap. The mesh must outlive this.
class Plating {
 public:
  explicit Plating(const Mesh& mesh);
  /// Of some shells only.
  Plating(const Mesh& mesh, std::span<const WetFace> faces);

  const Mesh& mesh() const { return mesh_; }
  const Walls& walls() const { return walls_; }
  const std::vector<Shell>& caps() const { return caps_; }

  /// What becomes of plating behind a mirror or below the bed.
  enum class Behind { refused, ignored };

  /// The spaces within a fluid's planes, among all sides or `some`, as Flood takes them. Its trim
  /// and heel must be in its frame already.
  Flood flood(const Fluid& fluid, std::optional<std::span<const Side>> some = {},
              Behind behind = Behind::refused) const;

  /// Adds caps over an opening. Returns false if its rim cannot be spanned. Floods that were made
  /// before are then void, but the sides keep their numbers.
  bool close(const Opening& opening);

  /// One face for each wall of some ascending sides, and which of its sides they are. Of faces that
  /// lie on each other, it is the one whose part of the model has most of the other sides.
  std::vector<std::pair<Face, WetSide>> faces_of(std::span<const Side> sides) const;

  /// Whether each side of each wall is a side of a shell in the list.
  std::vector<bool> listed_sides(std::span<const WetFace> faces) const;

  /// Ascending and once each.
  std::vector<Id> elements_of(std::span<const Side> sides) const;

  /// What the user is to be told of the gaps that were closed, if any were.
  std::optional<Remark> stitches_note() const;

 private:
  const Shell& shell(Index origin) const { return shell_or_cap(mesh_, caps_, origin); }

  const Mesh& mesh_;
  Walls walls_;
  std::vector<Shell> caps_;
};

/// "(1, 2, 3)", for a message.
std::string place_text(const Vec3& point);

}  // namespace wetmodes

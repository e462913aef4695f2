#include "model/shapes/shared_sides.hpp"

#include "wetmodes/core/log.hpp"

namespace wetmodes {

std::optional<std::string> find_shared_sides(const Mesh& mesh, std::span<const Fluid> fluids,
                                             const Fluid& fluid) {
  std::vector<std::optional<WetSide>> wet(mesh.shells.size());
  for (const auto& face : fluid.faces) {
    wet[face.shell] = face.side;
  }

  for (const auto& other : fluids) {
    if (other.name == fluid.name) {
      continue;
    }
    std::vector<Id> shared;
    for (const auto& [shell, side] : other.faces) {
      if (wet[shell] &&
          (wet[shell] == side || wet[shell] == WetSide::both || side == WetSide::both)) {
        shared.push_back(mesh.shells[shell].id);
      }
    }
    if (!shared.empty()) {
      return fmt::format(
          "fluids \"{}\" and \"{}\" wet the same side of elements {}; a side can touch one fluid "
          "only",
          other.name, fluid.name, list_ids(shared));
    }
  }
  return std::nullopt;
}

}  // namespace wetmodes

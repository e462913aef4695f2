#include "analysis/modal/modes_cache.hpp"

#include <utility>

#include "algebra/noise.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// Equal for equal structures, and in practice for no others.
Matrix signature_of(const Structure& structure) {
  const Matrix probe = noise(0, structure.mass.local_size(), 1);
  const Matrix motion = structure.expansion.times(probe);
  return (Matrix(2 * probe.rows() + motion.rows(), 1) << structure.stiffness.times(probe),
          structure.mass.times(probe), motion)
      .finished();
}

}  // namespace

ModeSearch& ModesCache::search_for(Structure structure, const ModesRequest& request) {
  Matrix signature = signature_of(structure);
  const bool is_same = search_ && search_->dry_mode_count() &&
                       !(request.has_response && search_->skips_lower_modes()) &&
                       settings_ == request.settings && signature_.size() == signature.size() &&
                       signature_ == signature;
  if (!structure.mass.comm().any(!is_same)) {
    note("the structure is that of the last run, whose factor and dry modes are reused");
    return *search_;
  }

  search_.reset();
  structure_.emplace(std::move(structure));
  settings_ = request.settings;
  signature_ = std::move(signature);
  const Phase phase("sparse factor");
  return search_.emplace(*structure_, settings_);
}

std::vector<FluidDomain>& ModesCache::keep_domains(std::vector<FluidDomain> domains) {
  WetMass::Flows kept(domains.size());
  for (std::size_t index = 0; index < domains.size(); ++index) {
    for (std::size_t old = 0; old < flows_.size(); ++old) {
      if (flows_[old] && domains[index].flows_like(domains_[old])) {
        kept[index] = flows_[old];
        note("the flow of fluid '{}' is that of the last run", domains[index].facts.name);
      }
    }
  }
  flows_ = std::move(kept);
  return domains_ = std::move(domains);
}

WetMass ModesCache::added_mass(const ModesRequest& request, const Checkpoint& checkpoint) {
  WetMass mass(*structure_, domains_, std::exchange(flows_, {}), checkpoint);
  // A comparison of methods frees each flow to make room for the other.
  if (!request.extras.compare_methods) {
    flows_ = mass.flows();
  }
  return mass;
}

}  // namespace wetmodes

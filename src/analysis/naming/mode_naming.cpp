#include "analysis/naming/mode_naming.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "analysis/naming/girder_names.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

constexpr int girder_stations = 25;

constexpr std::array ship_motions{"surge", "sway", "heave", "roll", "pitch", "yaw"};
constexpr std::array body_motions{"translation x", "translation y", "translation z",
                                  "rotation x",    "rotation y",    "rotation z"};

}  // namespace

ModeNamer::ModeNamer(const Model& model, const Structure& structure, const MassProperties& mass,
                     const std::vector<FluidDomain>& domains)
    : structure_(structure), comm_(structure.mass.comm()), centre_of_gravity_(mass.centre) {
  const Phase phase("name modes");
  hull_ = from_root(comm_, [&] { return find_hull_frame(model, mass, domains); });
  const auto all = from_root(comm_, [&] { return node_roles(model.mesh); });

  std::set<Id> ids;
  for (const NodeRole& role : all) {
    ids.insert(role.property);
  }
  properties_.assign(ids.begin(), ids.end());
  for (const OwnNode& own : structure.part.own_nodes) {
    roles_.push_back(all[own.index]);
    property_places_.push_back(static_cast<Index>(
        std::ranges::lower_bound(properties_, roles_.back().property) - properties_.begin()));
  }
}

std::vector<ModeTraits> ModeNamer::traits_of(const Pencil& pencil, const Eigenpairs& pairs,
                                             Index count, bool starts_at_lowest) const {
  const Phase phase("name modes");
  const SectionFitter whole(structure_, hull_, roles_, 1);
  std::optional<SectionFitter> girder;
  if (hull_.is_girder) {
    girder.emplace(structure_, hull_, roles_, girder_stations);
  }

  std::vector<ModeTraits> modes(count);
  SectionFit sections;
  for (const Slice some : runs_of(count, multivector_width)) {
    const auto vectors = pairs.vectors.middleCols(some.begin, some.size());
    const Matrix mass_times = pencil.mass(pairs, some);
    const Matrix participation =
        product(rigid_link(structure_.middle - centre_of_gravity_),
                inner_products(comm_, structure_.rigid_motions, mass_times), Transposed::yes);
    const Vector own_mass = column_products(comm_, vectors, structure_.mass.times(vectors));

    const auto own = std::span(modes).subspan(some.begin, some.size());
    for (Index mode = 0; mode < some.size(); ++mode) {
      own[mode].effective_mass = participation.col(mode).cwiseAbs2();
      own[mode].fluid_share = own_mass[mode] < 1 - 1e-9 ? 1 - own_mass[mode] : 0;
      own[mode].region = region_of(vectors.col(mode), mass_times.col(mode));
    }
    name_rigid_modes(whole.fit(vectors, mass_times), pairs.values.segment(some.begin, some.size()),
                     own);
    if (girder) {
      const SectionFit fit = girder->fit(vectors, mass_times);
      append_columns(sections.motions, fit.motions);
      append_columns(sections.shares, fit.shares);
    }
  }

  if (girder) {
    name_girder_modes(sections, modes, starts_at_lowest);
  }
  for (ModeTraits& mode : modes) {
    if (mode.name.empty()) {
      mode.name = "elastic";
      mode.confidence = 1;
    }
  }
  return modes;
}

void ModeNamer::name_rigid_modes(const SectionFit& fit, const Vector& values,
                                 std::span<ModeTraits> modes) const {
  const auto& names = hull_.is_ship ? ship_motions : body_motions;

  for (Index mode = 0; mode < values.size(); ++mode) {
    ModeTraits& traits = modes[mode];
    Vec6 shares = fit.shares.col(mode);
    if (fit.misfit[mode] < 2e-3 && shares.sum() > 0.9) {
      Index largest = 0;
      traits.confidence = std::min(shares.maxCoeff(&largest), 1.0);
      traits.name = names[largest];
      shares[largest] = 0;
      if (shares.maxCoeff(&largest) >= 0.2) {
        traits.coupled_with = names[largest];
      }
    } else if (values[mode] == 0) {
      traits.name = "mechanism";
      traits.confidence = 1;
    }
  }
}

ModeRegion ModeNamer::region_of(const Vector& motion, const Vector& mass_times) const {
  const auto& nodes = structure_.part.own_nodes;
  const Vector energies = motion.cwiseProduct(mass_times)
                              .reshaped(dofs_per_node, nodes.size())
                              .colwise()
                              .sum()
                              .cwiseMax(0);
  const double largest = comm_.max(nodes.empty() ? 0 : energies.maxCoeff());

  // Of the nodes that hold as much as any, as mirror images do, the lowest id stands for all.
  double lowest_id = HUGE_VAL;
  Mat3 moments = Mat3::Zero();
  Vector by_property = Vector::Zero(std::ssize(properties_));
  for (Index own = 0; own < energies.size(); ++own) {
    const Vec3 arm = nodes[own].node.position - centre_of_gravity_;
    moments += energies[own] * (Mat3() << Vec3::Ones(), arm, arm.cwiseAbs2()).finished();
    by_property[property_places_[own]] += energies[own];
    if (energies[own] >= 0.999 * largest) {
      lowest_id = std::min(lowest_id, static_cast<double>(nodes[own].node.id));
    }
  }
  comm_.sum_in_place(moments);
  comm_.sum_in_place(by_property);
  moments /= by_property.sum();

  Index best = 0;
  const double share = by_property.maxCoeff(&best) / by_property.sum();
  return {properties_[best], share, static_cast<Id>(-comm_.max(-lowest_id)),
          centre_of_gravity_ + moments.col(1),
          (moments.col(2) - moments.col(1).cwiseAbs2()).cwiseMax(0).cwiseSqrt()};
}

}  // namespace wetmodes

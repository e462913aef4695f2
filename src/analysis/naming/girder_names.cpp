#include "analysis/naming/girder_names.hpp"

#include <algorithm>

namespace wetmodes {
namespace {

struct Family {
  const char* name;
  int component;  ///< of the sections' motion, whose nodes are counted
  int companion;  ///< the rotation that goes with it, if any
  int fewest_nodes;
};

constexpr std::array<Family, 4> families{{{"vertical", 2, 4, 2},
                                          {"horizontal", 1, 5, 2},
                                          {"torsion", 3, no_index, 1},
                                          {"longitudinal", 0, no_index, 1}}};

constexpr int most_nodes = 8;
constexpr double least_named_share = 0.15;
constexpr double least_coupled_share = 0.2;

/// One family's part in one mode.
struct GirderPart {
  Index mode = 0;
  const Family* family = nullptr;
  int nodes = 0;
  double share = 0;

  bool has_name() const { return nodes >= family->fewest_nodes && nodes <= most_nodes; }
  std::string name() const {
    return has_name() ? fmt::format("{} {}-node", family->name, nodes) : family->name;
  }

  /// Each mode has one name and each name one mode, and more nodes mean a higher frequency.
  bool conflicts_with(const GirderPart& other) const {
    return mode == other.mode ||
           (family == other.family && (nodes - other.nodes) * (mode - other.mode) <= 0);
  }
};

/// Changes of sign between lobes that are large enough to matter.
int count_nodes(const Vector& curve) {
  const double least = 0.1 * curve.cwiseAbs().maxCoeff();
  int nodes = 0;
  double last = 0;
  for (const double value : curve) {
    if (std::abs(value) > least) {
      nodes += static_cast<int>(value * last < 0);
      last = value;
    }
  }
  return nodes;
}

std::vector<GirderPart> girder_parts(const SectionFit& fit, Index mode) {
  const auto stations = fit.motions.rows() / dofs_per_node;
  const Matrix motions = fit.motions.col(mode).reshaped(dofs_per_node, stations);
  const Vector shares = fit.shares.col(mode).reshaped(dofs_per_node, stations).rowwise().sum();

  std::vector<GirderPart> parts;
  for (const Family& family : families) {
    const double companion = family.companion == no_index ? 0 : shares[family.companion];
    parts.push_back({mode, &family, count_nodes(motions.row(family.component)),
                     std::clamp(shares[family.component] + companion, 0.0, 1.0)});
  }
  std::ranges::stable_sort(parts, std::greater(), &GirderPart::share);
  return parts;
}

/// The largest parts first, as long as they agree with those taken.
std::vector<GirderPart> named_parts(std::vector<GirderPart> candidates, double least_share) {
  std::ranges::stable_sort(candidates, std::greater(), &GirderPart::share);
  std::vector<GirderPart> named;
  for (const GirderPart& part : candidates) {
    if (part.has_name() && part.share >= least_share &&
        std::ranges::none_of(named,
                             [&](const auto& other) { return part.conflicts_with(other); })) {
      named.push_back(part);
    }
  }
  return named;
}

}  // namespace

void name_girder_modes(const SectionFit& fit, std::span<ModeTraits> modes, bool starts_at_lowest) {
  std::vector<GirderPart> candidates;
  for (Index mode = 0; mode < std::ssize(modes); ++mode) {
    if (modes[mode].name.empty()) {
      std::ranges::copy(girder_parts(fit, mode), std::back_inserter(candidates));
    }
  }
  // A mode that holds most of its energy in one girder shape has no rival among the skipped ones.
  const auto named = named_parts(candidates, starts_at_lowest ? least_named_share : 0.5);

  for (auto first = candidates.begin(); first != candidates.end(); first += families.size()) {
    const std::span<const GirderPart> parts(first, families.size());
    const auto own = std::ranges::find(named, first->mode, &GirderPart::mode);
    const bool is_local = own == named.end();
    const double local = std::clamp(1 - fit.shares.col(first->mode).sum(), 0.0, 1.0);
    const GirderPart& other = !is_local && parts[0].family == own->family ? parts[1] : parts[0];

    ModeTraits& traits = modes[first->mode];
    traits.name = is_local ? "local" : own->name();
    traits.confidence = is_local ? local : own->share;
    if (!is_local && local >= std::max(other.share, least_coupled_share)) {
      traits.coupled_with = "local";
    } else if (other.share >= least_coupled_share) {
      traits.coupled_with = other.name();
    }
  }
}

}  // namespace wetmodes

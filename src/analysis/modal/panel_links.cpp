#include "analysis/modal/panel_links.hpp"

#include <algorithm>

#include "core/packing.hpp"

namespace wetmodes {

PanelLinks::PanelLinks(const PanelMotion& motion, const Part& part, Comm comm)
    : panels_(motion.panels()) {
  std::vector<Index> ends(comm.size());
  MPI_Allgather(&part.places.end, 1, MPI_INT32_T, ends.data(), 1, MPI_INT32_T, comm.handle());

  std::vector<std::vector<Link>> by_owner(comm.size());
  for (const PanelMotion::Share& share : motion.shares()) {
    part.result_motions[share.first_row / dofs_per_node].for_each_term(
        [&](Index place, const Mat6* map) {
          const Vec6 weights =
              (map != nullptr ? *map : Mat6::Identity()).topRows<3>().transpose() * share.weights;
          for (const int first : {0, 3}) {
            if (!weights.segment<3>(first).isZero(0)) {
              by_owner[std::ranges::upper_bound(ends, place) - ends.begin()].push_back(
                  {share.panel,
                   dofs_per_node * place + first,
                   {weights[first], weights[first + 1], weights[first + 2]}});
            }
          }
        });
  }

  std::vector<Comm::Bytes> outgoing(comm.size());
  std::ranges::transform(by_owner, outgoing.begin(), packing::pack<std::vector<Link>>);
  for (const auto& bytes : comm.exchange(std::move(outgoing))) {
    for (Link link : packing::unpack<std::vector<Link>>(bytes)) {
      link.first_row -= dofs_per_node * part.places.begin;
      links_.push_back(link);
    }
  }
}

void PanelLinks::add_velocities(const MatrixView& unknowns, Eigen::Ref<Matrix> velocities) const {
  for (Eigen::Index column = 0; column < unknowns.cols(); ++column) {
    for (const auto& [panel, first_row, weights] : links_) {
      velocities(panel, column) +=
          Vec3::Map(weights.data()).dot(unknowns.col(column).segment<3>(first_row));
    }
  }
}

void PanelLinks::add_forces(const MatrixView& impulses, Eigen::Ref<Matrix> forces) const {
  for (Eigen::Index column = 0; column < forces.cols(); ++column) {
    for (const auto& [panel, first_row, weights] : links_) {
      forces.col(column).segment<3>(first_row) +=
          impulses(panel, column) * Vec3::Map(weights.data());
    }
  }
}

}  // namespace wetmodes

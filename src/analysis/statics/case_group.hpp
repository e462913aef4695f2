#pragma once

#include "structure/loads/nodal_loads.hpp"
#include "structure/structure.hpp"
#include "wetmodes/analysis/statics.hpp"

namespace wetmodes {

/// The model's load cases, grouped so that those of one group share their supports and so a factor.
std::vector<std::vector<Index>> cases_by_factor(const Model& model);

/// The first rank's work on one such group, before and after the solve.
class CaseGroup {
 public:
  /// The model and the list must outlive this.
  CaseGroup(const Model& model, const std::vector<Index>& cases, const MassProperties& mass);

  /// A column a case, less what holds the prescribed displacements.
  Matrix net_loads() const;

  /// `motions` has a column a case, and `free_motions` one for each row of `accelerations`.
  void recover(const Structure& structure, const Matrix& motions, const Matrix& free_motions,
               const Matrix& accelerations, std::vector<LoadCaseResult>& results);

 private:
  const LoadCase& load_case(std::size_t index) const { return model_.load_cases[cases_[index]]; }

  const Model& model_;
  const std::vector<Index>& cases_;
  DofMap constraints_;
  std::vector<ElementState> states_;
  std::vector<Matrix> loads_;
};

}  // namespace wetmodes

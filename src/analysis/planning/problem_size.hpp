#pragma once

#include "algebra/sparse/sparse_factor.hpp"
#include "fluid/fluid_domain.hpp"
#include "structure/structure.hpp"

namespace wetmodes {

/// What the cost of a run follows from.
struct ProblemSize {
  struct Flow {
    FluidMethod method = FluidMethod::source;
    double panels = 0;
    double carriers = 0;  ///< panels, with the two sides of a plate as one
    double images = 1;
    bool compressed = false;
  };

  double dofs = 0;
  double matrix_entries = 0;
  double factor_entries = 0;
  double factor_operations = 0;
  double modes = 0;
  std::vector<Flow> flows;
  bool error_estimates = false;

  /// What halving the mesh multiplies by: these for shells, and 8, 16 and 64 for solids.
  double finer_entries = 4;
  double finer_factor_entries = 5;
  double finer_factor_operations = 8;
};

ProblemSize problem_size(const std::vector<FluidDomain>& domains);

/// For a search that holds so many dry modes. Collective.
ProblemSize problem_size(const Structure& structure, const SparseFactor& factor, int modes,
                         const std::vector<FluidDomain>& domains);

/// The numbers that one H-matrix of the source method stores.
double hmatrix_entries(double panels);

/// How many vectors the searches work with. The wet one is taken to need about as many modes as the
/// dry one, and to slice the spectrum unless they are few.
struct SearchSize {
  double slices = 1;
  double lanczos = 0;  ///< vectors in all slices
  double basis = 0;    ///< the most at one time
  double updates = 0;  ///< the wet search's vectors, if it starts from the dry modes
  double surface = 0;  ///< or else the size of its space of panel velocities

  explicit SearchSize(const ProblemSize& size);
};

}  // namespace wetmodes

// Times the reading of a deck, and the search for what a sea wets of it with all its checks. A run
// of wetmodes would go on to factorise, which takes far more memory. Prints JSON.

#include <fmt/format.h>

#include <span>
#include <string>

#include "fluid/fluid_domain.hpp"
#include "wetmodes/core/runtime.hpp"
#include "wetmodes/input/case.hpp"

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): a crash is report enough
  using namespace wetmodes;
  const Runtime runtime;
  const std::span arguments(argv, argc);
  if (arguments.size() != 3) {
    fmt::print(stderr, "usage: skin_benchmark DECK WATERLINE\n");
    return 2;
  }

  const double start = MPI_Wtime();
  const Case read =
      read_case(arguments[1], {.waterline = std::stod(arguments[2]), .fluid_density = 1025});
  const double between = MPI_Wtime();
  const auto domains = find_fluid_domains(read.model, {}, Comm());
  fmt::print("{{\"reading\": {:.4f}, \"skin\": {:.4f}, \"shells\": {}, \"panels\": {}}}\n",
             between - start, MPI_Wtime() - between, read.model.mesh.shells.size(),
             domains.front().surface.size());
  return 0;
}

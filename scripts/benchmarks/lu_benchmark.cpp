// Times ScaLAPACK's pdgetrf alone on a random matrix of the given size, and a matrix product on one
// core beside it. Prints JSON.

#include <fmt/format.h>

#include <string>

#include "algebra/dense/dense_matrix.hpp"
#include "algebra/dense/scalapack.hpp"
#include "algebra/noise.hpp"
#include "wetmodes/core/runtime.hpp"

namespace {

using namespace wetmodes;

template <class Work>
double slowest_rank_seconds(Work work) {
  MPI_Barrier(Comm().handle());
  const double start = MPI_Wtime();
  work();
  return Comm().max(MPI_Wtime() - start);
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): a crash is report enough
  const Runtime runtime;
  const Comm comm;
  const int size = argc > 1 ? std::stoi(argv[1]) : 4000;

  constexpr Index side = 3000;
  const Matrix square = noise(0, side, side);
  product(square, square);  // the first pays for its memory
  const double product_seconds = slowest_rank_seconds([&] { product(square, square); });

  DenseMatrix matrix(std::make_shared<ProcessGrid>(comm), size, size);
  const auto rows = static_cast<Index>(matrix.local().rows());
  matrix.local() = noise(comm.rank() * size, rows, static_cast<Index>(matrix.local().cols()));

  std::vector<int> pivots(rows + DenseMatrix::block_size);
  const int first = 1;
  int info = 0;
  const double seconds = slowest_rank_seconds([&] {
    pdgetrf_(&size, &size, matrix.local().data(), &first, &first, matrix.descriptor(),
             pivots.data(), &info);
  });

  if (comm.is_root()) {
    fmt::print("{{\"seconds\": {:.3f}, \"product_rate\": {:.4g}}}\n", seconds,
               comm.size() * 2.0 * side * side * side / product_seconds);
  }
  return info == 0 ? 0 : 1;
}

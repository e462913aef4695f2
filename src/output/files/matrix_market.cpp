#include "output/files/matrix_market.hpp"

#include <fmt/format.h>

#include <ostream>

namespace wetmodes {

void write_matrix_market(const ResultFolder& folder, const ExportedMatrices& matrices) {
  const std::size_t rows = matrices.freedoms.size();
  const auto write = [&](const std::string& name, const auto& entries, const char* kind,
                         std::size_t columns) {
    folder.write_stream(name, [&](std::ostream& file) {
      file << fmt::format("%%MatrixMarket matrix coordinate real {}\n{} {} {}\n", kind, rows,
                          columns, entries.size());
      for (const auto& [row, column, value] : entries) {
        file << fmt::format("{} {} {}\n", row + 1, column + 1, value);
      }
    });
  };
  write("K.mtx", matrices.stiffness, "symmetric", rows);
  write("M.mtx", matrices.mass, "symmetric", rows);
  write("F.mtx", matrices.added_mass, "symmetric", rows);
  if (matrices.sealed_count > 0) {
    write("sealed.mtx", matrices.sealed_volumes, "general", matrices.sealed_count);
  }

  folder.write_stream("freedoms.csv", [&](std::ostream& file) {
    file << "row,grid,component\n";
    for (std::size_t row = 0; row < rows; ++row) {
      file << fmt::format("{},{},{}\n", row + 1, matrices.freedoms[row].first,
                          matrices.freedoms[row].second);
    }
  });
}

}  // namespace wetmodes

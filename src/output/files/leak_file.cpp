#include "output/files/leak_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>
#include <ostream>

#include "core/files.hpp"

namespace wetmodes {

void write_leak_file(const std::filesystem::path& path, const LeakError::Picture& picture) {
  constexpr int vtk_line = 3;
  constexpr int vtk_triangle = 5;
  std::vector<double> points;
  std::vector<std::int64_t> offsets;
  std::vector<int> types;
  std::vector<Id> elements;
  const auto add_cell = [&](std::span<const Vec3> corners, Id element) {
    for (const Vec3& corner : corners) {
      points.insert(points.end(), corner.begin(), corner.end());
    }
    offsets.push_back(std::ssize(points) / 3);
    types.push_back(corners.size() == 2 ? vtk_line : vtk_triangle);
    elements.push_back(element);
  };
  for (const auto& rim : picture.rims) {
    for (std::size_t link = 0; link < rim.size(); ++link) {
      add_cell(std::array{rim[link], rim[(link + 1) % rim.size()]}, 0);
    }
  }
  std::vector<int> is_rim(types.size(), 1);
  for (const auto& [triangle, element] : picture.walls) {
    add_cell(triangle.corners, element);
  }
  is_rim.resize(types.size());
  std::vector<std::int64_t> connectivity(points.size() / 3);
  std::iota(connectivity.begin(), connectivity.end(), 0);

  const auto array = [](std::string_view attributes, const auto& values) {
    return fmt::format("<DataArray {} format=\"ascii\">\n{}\n</DataArray>\n", attributes,
                       fmt::join(values, " "));
  };
  write_file(path, [&](std::ostream& file) {
    file << "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"0.1\">\n"
         << fmt::format("<UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n",
                        connectivity.size(), types.size())
         << "<Points>\n"
         << array(R"(type="Float64" NumberOfComponents="3")", points) << "</Points>\n<Cells>\n"
         << array(R"(type="Int64" Name="connectivity")", connectivity)
         << array(R"(type="Int64" Name="offsets")", offsets)
         << array(R"(type="UInt8" Name="types")", types) << "</Cells>\n<CellData Scalars=\"rim\">\n"
         << array(R"(type="Int32" Name="rim")", is_rim)
         << array(R"(type="Int64" Name="element")", elements)
         << "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
  });
}

}  // namespace wetmodes

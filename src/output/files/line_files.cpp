#include "output/files/line_files.hpp"

#include <ostream>

#include "output/files/csv.hpp"
#include "wetmodes/output/results.hpp"

namespace wetmodes {
namespace {

Vector tensions_of(const std::vector<LineResult>& lines) {
  std::vector<double> all;
  for (const LineResult& line : lines) {
    all.insert(all.end(), line.tension.begin(), line.tension.end());
  }
  return Vector::Map(all.data(), std::ssize(all));
}

void write_shapes(const ResultFolder& folder, const std::vector<LineResult>& lines) {
  folder.write_stream("lines.csv", [&](std::ostream& csv) {
    csv << "line,place,x,y,z,tension\n";
    for (const LineResult& line : lines) {
      const auto steps = static_cast<double>(line.tension.size() - 1);
      for (Index step = 0; step < line.tension.size(); ++step) {
        csv << line.id << ',' << csv_figure(step / steps) << csv_figures(line.shape.col(step))
            << ',' << csv_figure(line.tension[step]) << '\n';
      }
    }
  });
}

std::vector<NamedTable> mooring_tables(const MooringResult& result) {
  Matrix gaps(result.gaps.size(), 2);
  for (Index step = 0; step < gaps.rows(); ++step) {
    gaps.row(step) = result.gaps[step];
  }
  Matrix ends(result.lines.size(), 7);
  for (Index row = 0; row < ends.rows(); ++row) {
    const LineResult& line = result.lines[row];
    ends.row(row) << static_cast<double>(line.id), line.forces[0].transpose(),
        line.forces[1].transpose();
  }
  Matrix points(result.points.size(), 7);
  for (Index row = 0; row < points.rows(); ++row) {
    const PointResult& point = result.points[row];
    points.row(row) << static_cast<double>(point.id), point.position.transpose(),
        point.load.transpose();
  }

  std::vector<NamedTable> tables{
      {"/gaps/history", gaps}, {"/mooring/end_forces", ends}, {"/mooring/points", points}};
  if (const auto& vessel = result.vessel) {
    tables.insert(tables.end(), {{"/vessel/offset", vessel->offset},
                                 {"/vessel/force", vessel->force},
                                 {"/vessel/stiffness", vessel->stiffness}});
  }
  if (result.modes) {
    tables.emplace_back("/modes/frequency_hz", result.modes->frequency_hz);
  }
  return tables;
}

}  // namespace

Mesh mesh_of_lines(const std::vector<LineResult>& lines) {
  Mesh mesh;
  mesh.rod_sections.emplace_back();
  for (const LineResult& line : lines) {
    for (Index step = 0; step < line.shape.cols(); ++step) {
      const auto node = static_cast<Index>(mesh.nodes.size());
      mesh.nodes.push_back({node + 1, line.shape.col(step)});
      if (step > 0) {
        mesh.rods.push_back({line.id, {node - 1, node}});
      }
    }
  }
  return mesh;
}

void write_moorings(const ResultFolder& folder, FieldFile& file,
                    const std::optional<MooringResult>& result) {
  if (folder.comm().any(result && !result->lines.empty())) {
    file.add_grid("lines", "/lines", mesh_of_lines(result->lines));
    file.add_node_values("/lines/tension", "tension", tensions_of(result->lines));
    file.hdf5().write_tables(mooring_tables(*result));
    write_shapes(folder, result->lines);
  }
}

void write_fields(const ResultFolder& folder, const Model& model, const MooringResult& result) {
  const Phase phase("write");
  FieldFile file(folder, {model.title, mesh_of_lines(result.lines)}, "mooring");
  file.add_node_values("/mesh/tension", "tension", tensions_of(result.lines));
  file.hdf5().write_tables(mooring_tables(result));

  const Matrix shapes = result.modes ? result.modes->shapes : Matrix();
  const int count = folder.comm().max(static_cast<int>(shapes.cols()));
  for (int mode = 0; mode < count; ++mode) {
    file.add_translation(fmt::format("/modes/{}", mode + 1), fmt::format("mode {:03}", mode + 1),
                         mode < shapes.cols() ? Vector(shapes.col(mode)) : Vector());
  }
  file.finish();
  write_shapes(folder, result.lines);
}

}  // namespace wetmodes

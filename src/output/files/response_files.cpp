#include "output/files/response_files.hpp"

#include <numbers>
#include <ostream>

#include "output/files/csv.hpp"

namespace wetmodes {
namespace {

Matrix phases_in_degrees(const Eigen::MatrixXcd& values) {
  return values.array().arg() * 180 / std::numbers::pi;
}

std::vector<NamedTable> response_tables(const ResponseResult& response) {
  std::vector<NamedTable> tables{{"/response/step", response.steps}};
  for (std::size_t index = 0; index < response.excitations.size(); ++index) {
    tables.emplace_back(fmt::format("/response/frequency_hz/{}", index + 1),
                        response.excitations[index].frequency_hz);
  }
  for (std::size_t number = 1; number <= response.points.size(); ++number) {
    const PointResponse& point = response.points[number - 1];
    const auto group = fmt::format("/response/points/{}", number);
    tables.emplace_back(group + "/weighted_velocity", point.weighted_velocity);
    for (std::size_t index = 0; index < point.displacements.size(); ++index) {
      tables.emplace_back(fmt::format("{}/displacement/{}", group, index + 1),
                          point.displacements[index].cwiseAbs());
      tables.emplace_back(fmt::format("{}/phase/{}", group, index + 1),
                          phases_in_degrees(point.displacements[index]));
    }
  }
  return tables;
}

void write_amplitudes(std::ostream& csv, const ResponseResult& response) {
  csv << "point,excitation,speed_rpm,frequency_hz,axis,displacement,phase,velocity,acceleration\n";
  for (const PointResponse& point : response.points) {
    for (std::size_t index = 0; index < response.excitations.size(); ++index) {
      const ExcitationResponse& excitation = response.excitations[index];
      const Matrix phases = phases_in_degrees(point.displacements[index]);
      for (Index step = 0; step < response.steps.size(); ++step) {
        const double omega = 2 * std::numbers::pi * excitation.frequency_hz[step];
        const Vec2 when(response.over_speeds ? response.steps[step] : NAN,
                        excitation.frequency_hz[step]);
        for (int axis = 0; axis < 3; ++axis) {
          const double size = std::abs(point.displacements[index](step, axis));
          csv << csv_label(point.name) << ',' << csv_label(excitation.name) << csv_figures(when)
              << ',' << "xyz"[axis]
              << csv_figures(
                     std::array{size, phases(step, axis), omega * size, omega * omega * size})
              << '\n';
        }
      }
    }
  }
}

void write_habitability(std::ostream& csv, const ResponseResult& response) {
  csv << "point," << (response.over_speeds ? "speed_rpm" : "frequency_hz") << ",x,y,z,limit\n";
  for (const PointResponse& point : response.points) {
    for (Index step = 0; step < response.steps.size(); ++step) {
      csv << csv_label(point.name) << ',' << csv_figure(response.steps[step])
          << csv_figures(point.weighted_velocity.row(step)) << ','
          << csv_figure(point.limit.value_or(NAN)) << '\n';
    }
  }
}

}  // namespace

void write_response(const ResultFolder& folder, Hdf5Writer& file, const ResponseResult& response) {
  file.write_tables(response_tables(response));
  folder.write_stream("response.csv", [&](std::ostream& csv) { write_amplitudes(csv, response); });
  folder.write_stream("habitability.csv",
                      [&](std::ostream& csv) { write_habitability(csv, response); });
}

}  // namespace wetmodes

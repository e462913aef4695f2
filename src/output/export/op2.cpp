#include <fmt/format.h>

#include <numbers>

#include "output/export/formats.hpp"
#include "output/export/op2_geometry.hpp"

namespace wetmodes {
namespace {

/// The last digit of approach codes and of the ids in results: printed and plotted.
constexpr int op2_device = 3;

/// Words 11 to 146 of the record that identifies a result. The eigenvalue tables are known by
/// their titles alone, so those of the modes tell dry from wet.
void end_identification(Op2Stream& stream, const ExportModel& model, const ExportSubcase& subcase) {
  constexpr std::size_t width = 64;  // readers give the later columns other meanings
  const std::string title = ascii_line(model.title, width);
  const std::string label = ascii_line(subcase.title, width);
  stream.add_zeros(40);
  stream.add_text(subcase.modes != nullptr ? label : title, 32);
  stream.add_text(subcase.modes != nullptr ? title : "", 32);
  stream.add_text(fmt::format("{:104}SUBCASE {}", label, subcase.id), 32);
  stream.end_record();
}

double radians_of(double hertz) {
  return 2 * std::numbers::pi * hertz;
}

void write_eigenvalue_table(Op2Stream& stream, const ExportModel& model,
                            const ExportSubcase& subcase) {
  const Vector& hertz = subcase.modes->frequency_hz;
  stream.begin_table("LAMA", {101, static_cast<std::int32_t>(hertz.size())});
  stream.add(21, 6, 0, 0, 0, 0, 0, 0, 0, 7);
  end_identification(stream, model, subcase);
  for (Index mode = 0; mode < hertz.size(); ++mode) {
    const double omega = radians_of(hertz[mode]);
    stream.add(mode + 1, mode + 1, omega * omega, omega, hertz[mode], 1.0, omega * omega);
  }
  stream.end_record();
  stream.end_table();
}

void write_vector_records(Op2Stream& stream, const ExportModel& model, const ExportSubcase& subcase,
                          Index vector) {
  if (subcase.modes != nullptr) {
    const double hertz = subcase.modes->frequency_hz[vector];
    const double omega = radians_of(hertz);
    stream.add(20 + op2_device, 7, 0, subcase.id, vector + 1, omega * omega, hertz);
  } else {
    stream.add(10 + op2_device, 1, 0, subcase.id, subcase.id, 0, 0);
  }
  stream.add(0, 1, 8);  // real values, and eight words a node
  end_identification(stream, model, subcase);

  const Matrix motion = subcase.motion(vector);
  for (const Index node : model.node_order) {
    stream.add(10 * model.node_labels[node] + op2_device, model.mesh.nodes[node].scalar ? 2 : 1);
    for (const double value : motion.col(node)) {
      stream.add(value);
    }
  }
  stream.end_record();
}

void write_vector_table(Op2Stream& stream, const ExportModel& model,
                        std::span<const ExportSubcase> subcases) {
  std::size_t count = 0;
  for (const ExportSubcase& subcase : subcases) {
    count += subcase.vectors.size();
  }
  if (count == 0) {
    return;
  }
  const auto words = std::min<std::size_t>(8 * count * model.node_order.size(), INT32_MAX);
  stream.begin_table(
      "OUGV1",
      {101, 0, static_cast<std::int32_t>(words), 0, 0, 0, static_cast<std::int32_t>(count)}, true);
  for (const ExportSubcase& subcase : subcases) {
    for (const Index vector : subcase.vectors) {
      write_vector_records(stream, model, subcase, vector);
    }
  }
  stream.end_table();
}

}  // namespace

void write_op2(std::ostream& file, const ExportModel& model) {
  Op2Stream stream(file);
  write_op2_geometry(stream, model);
  if (!model.subcases.empty() && model.subcases.front().modes == nullptr) {
    write_vector_table(stream, model, model.subcases);
  }
  for (const ExportSubcase& subcase : model.subcases) {
    if (subcase.modes != nullptr && subcase.modes->frequency_hz.size() > 0) {
      write_eigenvalue_table(stream, model, subcase);
      write_vector_table(stream, model, {&subcase, 1});
    }
  }
  stream.end_file();
}

}  // namespace wetmodes

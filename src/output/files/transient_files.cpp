#include <ostream>

#include "core/messages.hpp"
#include "output/files/csv.hpp"
#include "output/files/line_files.hpp"
#include "wetmodes/output/results.hpp"

namespace wetmodes {
namespace {

std::vector<NamedTable> transient_tables(const TransientResult& result) {
  std::vector<NamedTable> tables;
  tables.reserve(result.runs.size());
  for (const TransientRun& run : result.runs) {
    tables.emplace_back(fmt::format("/history/{}", cable_kind_names[static_cast<int>(run.kind)]),
                        run.history);
  }
  if (!result.runs.empty()) {
    const TransientRun& run = result.runs.front();
    tables.insert(tables.end(),
                  {{"/history/time", run.time}, {"/frames/time", result.frame_times}});
    for (std::size_t link = 0; link < run.links.size(); ++link) {
      tables.emplace_back(fmt::format("/links/{}", link + 1), run.links[link].sections);
    }
  }
  if (result.spectra.size() > 0) {
    tables.insert(tables.end(), {{"/spectra/frequency_hz", result.spectrum_hz},
                                 {"/spectra/amplitude", result.spectra}});
  }
  return tables;
}

void write_channel_heads(std::ostream& csv, const TransientRun& run) {
  for (const Channel& channel : run.channels) {
    csv << ',' << csv_label(channel.owner + " " + channel.quantity);
  }
  csv << '\n';
}

void write_transient_tables(const ResultFolder& folder, const TransientResult& result) {
  folder.write_stream("history.csv", [&](std::ostream& csv) {
    write_channel_heads(csv << "model,time", result.runs.front());
    for (const TransientRun& run : result.runs) {
      for (Index row = 0; row < run.time.size(); ++row) {
        csv << cable_kind_names[static_cast<int>(run.kind)] << ',' << csv_figure(run.time[row])
            << csv_figures(run.history.row(row)) << '\n';
      }
    }
  });
  folder.write_stream("spectra.csv", [&](std::ostream& csv) {
    write_channel_heads(csv << "frequency_hz", result.runs.front());
    for (Index row = 0; row < result.spectra.rows(); ++row) {
      csv << csv_figure(result.spectrum_hz[row]) << csv_figures(result.spectra.row(row)) << '\n';
    }
  });
  folder.write_stream("links.csv", [&](std::ostream& csv) {
    csv << "link,place,force,shear,moment,strain\n";
    for (const auto& [name, sections] : result.runs.front().links) {
      for (const auto& row : sections.rowwise()) {
        csv << csv_label(name) << csv_figures(row) << '\n';
      }
    }
  });
}

}  // namespace

void write_fields(const ResultFolder& folder, const Model& model, const TransientResult& result) {
  const Phase phase("write");
  std::vector<LineResult> drawn = result.at_rest.lines;
  for (const Eigen::Matrix3Xd& outline : result.outlines) {
    drawn.push_back({.shape = outline});
  }
  FieldFile file(folder, {model.title, mesh_of_lines(drawn)}, "transient");
  file.hdf5().write_tables(transient_tables(result));

  Vector times = result.frame_times;
  broadcast(folder.comm(), times);
  for (Index frame = 0; frame < times.size(); ++frame) {
    file.add_frame(fmt::format("/frames/{}", frame + 1), times[frame],
                   frame < result.frames.cols() ? Vector(result.frames.col(frame)) : Vector());
  }
  file.finish();
  write_transient_tables(folder, result);
}

}  // namespace wetmodes

#include "core/checkpoint.hpp"

#include <algorithm>
#include <atomic>
#include <fstream>
#include <unordered_map>

#include "core/files.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

namespace fs = std::filesystem;

constexpr int checkpoint_format = 1;
constexpr const char* start_afresh = "pass --fresh to discard it and start again";

std::atomic<bool> stop_requested = false;

/// One rank's file: the numbers of its rows and of its columns, those rows and columns, and then
/// its values column by column.
class PieceFile {
 public:
  explicit PieceFile(const fs::path& path) : path_(path), file_(path, std::ios::binary) {
    std::array<Index, 2> sizes{};
    read(std::span<Index>(sizes));
    const double bytes = 4.0 * (2.0 + sizes[0] + sizes[1]) + 8.0 * sizes[0] * sizes[1];
    require(sizes[0] >= 0 && sizes[1] >= 0 && bytes == static_cast<double>(fs::file_size(path)));
    rows.resize(sizes[0]);
    columns.resize(sizes[1]);
    read(std::span(rows));
    read(std::span(columns));
    start_ = file_.tellg();
  }

  static void write(const fs::path& path, Checkpoint::Part part,
                    const Eigen::Ref<const Matrix>& values) {
    write_file(path, [&](std::ostream& file) {
      const auto put = [&](auto items) {
        file.write(reinterpret_cast<const char*>(items.data()),
                   static_cast<std::streamsize>(items.size_bytes()));
      };
      const std::array sizes{static_cast<Index>(part.rows.size()),
                             static_cast<Index>(part.columns.size())};
      put(std::span(sizes));
      put(part.rows);
      put(part.columns);
      for (Eigen::Index column = 0; column < values.cols(); ++column) {
        put(std::span(values.col(column).data(), values.rows()));
      }
    });
  }

  std::vector<double> column(std::size_t index) {
    std::vector<double> values(rows.size());
    file_.seekg(start_ + static_cast<std::streamoff>(index * rows.size() * sizeof(double)));
    read(std::span(values));
    return values;
  }

  void require(bool sound) const {
    if (!sound) {
      throw InputError("the checkpoint {} is damaged; {}", path_.parent_path().string(),
                       start_afresh);
    }
  }

  std::vector<Index> rows;
  std::vector<Index> columns;

 private:
  template <class T>
  void read(std::span<T> items) {
    require(file_
                .read(reinterpret_cast<char*>(items.data()),
                      static_cast<std::streamsize>(items.size_bytes()))
                .good());
  }

  fs::path path_;
  std::ifstream file_;
  std::streampos start_;
};

/// Pairs of a place in `stored` and a place in `wanted` that hold the same number.
std::vector<std::pair<Index, Index>> common_places(std::span<const Index> stored,
                                                   std::span<const Index> wanted) {
  std::unordered_map<Index, Index> places;
  for (Index place = 0; place < std::ssize(wanted); ++place) {
    places[wanted[place]] = place;
  }
  std::vector<std::pair<Index, Index>> pairs;
  for (Index place = 0; place < std::ssize(stored); ++place) {
    if (const auto found = places.find(stored[place]); found != places.end()) {
      pairs.emplace_back(place, found->second);
    }
  }
  return pairs;
}

void check_manifest(const RunControl& control) {
  std::ifstream manifest(control.checkpoint / "manifest");
  std::string word;
  std::string fingerprint;
  int format = 0;
  if (!(manifest >> word >> format >> word >> fingerprint)) {
    fs::remove_all(control.checkpoint);  // nothing is saved before the manifest is whole
    return;
  }

  if (format > checkpoint_format) {
    throw InputError("the checkpoint {} is from a newer wetmodes; use that, or {}",
                     control.checkpoint.string(), start_afresh);
  }
  if (fingerprint != "=" + control.fingerprint) {
    throw InputError(
        "the inputs have changed since the checkpoint {} was written; restore them, or {}",
        control.checkpoint.string(), start_afresh);
  }
}

}  // namespace

void request_stop() {
  stop_requested = true;
}

struct Checkpoint::State {
  RunControl control;
  Comm comm;
  double last_saved = MPI_Wtime();
  bool stopping = false;
};

Checkpoint::Checkpoint(const RunControl& control, Comm comm)
    : state_(std::make_shared<State>(State{control, comm})) {
  if (!control.checkpoint.empty()) {
    comm.on_root([&] { check_manifest(control); });
  }
}

Checkpoint Checkpoint::under(const std::string& prefix) const {
  Checkpoint copy = *this;
  copy.prefix_ += prefix + " ";
  return copy;
}

bool Checkpoint::is_due(double patience) const {
  if (!state_) {
    return false;
  }
  const RunControl& control = state_->control;
  state_->stopping = state_->comm.any(stop_requested);
  const double unsaved = state_->comm.max(MPI_Wtime() - state_->last_saved);
  return !control.checkpoint.empty() &&
         (state_->stopping || unsaved >= patience * control.checkpoint_seconds);
}

void Checkpoint::save(const std::string& name, Part part,
                      const Eigen::Ref<const Matrix>& values) const {
  const Phase phase("checkpoint");
  const Comm comm = state_->comm;
  const fs::path& folder = state_->control.checkpoint;
  const fs::path draft = folder / "draft";
  try {
    comm.on_root([&] {
      fs::remove_all(draft);
      fs::create_directories(draft);
      write_file(draft / "manifest", [&](std::ostream& file) {
        file << "format " << checkpoint_format << "\ninputs =" << state_->control.fingerprint
             << "\n";
      });
      fs::rename(draft / "manifest", folder / "manifest");
    });
    comm.together([&] { PieceFile::write(draft / std::to_string(comm.rank()), part, values); });
    comm.on_root([&] {
      const fs::path item = folder / (prefix_ + name);
      fs::remove_all(folder / "old");
      if (fs::exists(item)) {
        fs::rename(item, folder / "old");
      }
      fs::rename(draft, item);
      flush_to_disk(folder);
      fs::remove_all(folder / "old");
    });
  } catch (const Error& error) {
    if (std::error_code ignored; comm.is_root()) {
      fs::remove_all(draft, ignored);
    }
    warn("a checkpoint was not saved: {}", error.what());
  }
  state_->last_saved = MPI_Wtime();
}

Index Checkpoint::column_count(const std::string& name) const {
  if (!state_ || state_->control.checkpoint.empty()) {
    return 0;
  }
  return from_root(state_->comm, [&] {
    Index count = 0;
    if (const fs::path item = state_->control.checkpoint / (prefix_ + name); fs::exists(item)) {
      for (const auto& entry : fs::directory_iterator(item)) {
        for (const PieceFile piece(entry); const Index column : piece.columns) {
          count = std::max(count, column + 1);
        }
      }
    }
    return count;
  });
}

void Checkpoint::load(const std::string& name, Part part, Matrix& values) const {
  peek(name, part, values);
  note("continuing from the checkpoint of the {}{}", prefix_, name);
}

void Checkpoint::peek(const std::string& name, Part part, Matrix& values) const {
  const fs::path item = state_->control.checkpoint / (prefix_ + name);
  state_->comm.together([&] {
    std::size_t filled = 0;
    for (const auto& entry : fs::directory_iterator(item)) {
      PieceFile piece(entry);
      const auto rows = common_places(piece.rows, part.rows);
      for (const auto& [stored, own] :
           common_places(piece.columns, rows.empty() ? std::span<const Index>() : part.columns)) {
        const auto column = piece.column(stored);
        for (const auto& [from, to] : rows) {
          values(to, own) = column[from];
        }
        filled += rows.size();
      }
    }
    if (filled != part.rows.size() * part.columns.size() || !values.allFinite()) {
      throw InputError("the checkpoint {} is damaged; {}", item.string(), start_afresh);
    }
  });
}

void Checkpoint::stop_if_asked() const {
  if (state_ && state_->stopping) {
    stop_requested = false;
    throw Error("stopped on a signal; run the same command again to continue");
  }
}

}  // namespace wetmodes

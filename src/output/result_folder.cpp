#include "wetmodes/output/result_folder.hpp"

#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "core/files.hpp"
#include "output/files/leak_file.hpp"
#include "output/folder_lock.hpp"

namespace wetmodes {
namespace {

/// Drafts that are complete get this name before they are moved, so that the next run can finish a
/// move that was cut short.
constexpr const char* ready_name = ".ready";

/// Lists the files of the last analysis, so that the next can remove those that it has no new ones
/// for.
constexpr const char* list_name = ".files";

void remove_outdated_files(const std::filesystem::path& folder) {
  std::ifstream list(folder / list_name);
  for (std::string name; std::getline(list, name);) {
    const auto file = std::filesystem::path(name).filename();
    if (std::filesystem::is_regular_file(folder / file) &&
        !std::filesystem::exists(folder / ready_name / file)) {
      std::filesystem::remove(folder / file);
    }
  }
}

void move_ready_files(const std::filesystem::path& folder) {
  namespace fs = std::filesystem;
  if (!fs::exists(folder / ready_name)) {
    return;
  }

  // A script that waits for the summary finds everything else in place.
  std::vector<fs::path> files(fs::directory_iterator(folder / ready_name),
                              fs::directory_iterator{});
  std::ranges::partition(files, [](const auto& file) { return file.filename() != "summary.json"; });
  for (const auto& file : files) {
    fs::rename(file, folder / file.filename());
  }
  fs::remove_all(folder / ready_name);
  flush_to_disk(folder);
}

}  // namespace

ResultFolder::ResultFolder(std::filesystem::path path, Comm comm)
    : path_(std::move(path)), drafts_(std::filesystem::absolute(path_) / ".draft"), comm_(comm) {
  comm.on_root([&] {
    std::error_code shown_by_the_lock;
    std::filesystem::create_directories(path_, shown_by_the_lock);
    lock_ = std::make_shared<FolderLock>(path_);
    move_ready_files(path_);
    std::filesystem::remove_all(drafts_);
    std::filesystem::create_directory(drafts_);
  });
}

ResultFolder::~ResultFolder() {
  if (std::error_code ignored; comm_.is_root()) {
    std::filesystem::remove_all(drafts_, ignored);
    lock_.reset();

    // Succeeds only if a failed run left it empty. `remove` would also take a link to a full one.
    rmdir(path_.c_str());
  }
}

void ResultFolder::write_text(const std::string& name, const std::string& text) const {
  write_stream(name, [&](std::ostream& file) { file << text; });
}

void ResultFolder::write_stream(const std::string& name,
                                const std::function<void(std::ostream&)>& write) const {
  comm_.on_root([&] { write_file(draft(name), write); });
}

void ResultFolder::publish() const {
  comm_.on_root([&] {
    std::string names;
    for (const auto& entry : std::filesystem::directory_iterator(drafts_)) {
      flush_to_disk(entry);
      names += entry.path().filename().string() + "\n";
    }
    const bool is_analysis = std::filesystem::exists(draft("summary.json"));
    if (is_analysis) {
      write_file(draft(list_name), [&](std::ostream& file) { file << names; });
    }

    std::filesystem::rename(drafts_, path_ / ready_name);
    if (is_analysis) {
      remove_outdated_files(path_);
      std::filesystem::remove(path_ / leak_file_name);
    }
    move_ready_files(path_);
  });
}

}  // namespace wetmodes

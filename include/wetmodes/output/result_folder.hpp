#pragma once

/// \file
/// The result folder. A ResultFolder owns the folder's lock and its drafts, and removes both when
/// it is destroyed.

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <string>

#include "wetmodes/core/comm.hpp"

namespace wetmodes {

/// The folder of a run's results, in which files appear whole or not at all.
///
/// They are written in a hidden folder inside it and renamed by `publish`, so a run that fails
/// leaves earlier results as they were. Make it before the heavy work: it throws at once if the
/// folder cannot be written, or another run is writing it. All calls are collective.
class ResultFolder {
 public:
  ResultFolder(std::filesystem::path path, Comm comm);
  ~ResultFolder();

  ResultFolder(const ResultFolder&) = delete;
  ResultFolder& operator=(const ResultFolder&) = delete;

  Comm comm() const { return comm_; }
  const std::filesystem::path& path() const { return path_; }

  /// Where to write the file that `publish` will give this name.
  std::filesystem::path draft(const std::string& name) const { return drafts_ / name; }

  /// Drafts a file from the first rank's text.
  void write_text(const std::string& name, const std::string& text) const;
  void write_stream(const std::string& name, const std::function<void(std::ostream&)>& write) const;

  void publish() const;

 private:
  std::filesystem::path path_;
  std::filesystem::path drafts_;
  Comm comm_;
  std::shared_ptr<class FolderLock> lock_;
};

}  // namespace wetmodes

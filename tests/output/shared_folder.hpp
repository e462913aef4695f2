#pragma once

#include <fstream>
#include <sstream>

#include "core/messages.hpp"
#include "support/scratch_folder.hpp"

namespace wetmodes::test {

/// The first rank's scratch folder, for all ranks.
struct SharedFolder {
  ScratchFolder own;
  std::filesystem::path path = from_root(Comm(), [&] { return own.path().string(); });

  SharedFolder() = default;
  SharedFolder(const SharedFolder&) = delete;
  SharedFolder& operator=(const SharedFolder&) = delete;
  ~SharedFolder() { MPI_Barrier(MPI_COMM_WORLD); }

  std::string text_of(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path / name).rdbuf();
    return text.str();
  }
};

}  // namespace wetmodes::test

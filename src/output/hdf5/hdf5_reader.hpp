#pragma once

#include "output/hdf5/hdf5_file.hpp"

namespace wetmodes {

/// A stored results.h5, opened by one rank. A missing, damaged or too new file is an InputError.
class Hdf5Reader {
 public:
  /// `remedy` ends the messages.
  Hdf5Reader(const std::filesystem::path& path, std::string remedy);

  bool has(const std::string& path) const;
  /// The paths of all datasets within a group.
  std::vector<std::string> datasets_in(const std::string& group) const;

  /// A column for each of the dataset's rows.
  Matrix columns(const std::string& path) const;
  Vector vector(const std::string& path) const { return columns(path).reshaped(); }
  std::vector<std::int64_t> integers(const std::string& path) const;
  std::string text(const std::string& path) const;

  [[noreturn]] void refuse(const std::string& fault) const;

 private:
  template <class Values>
  Values read(const std::string& path, hid_t type, hsize_t* rows = nullptr) const;

  std::filesystem::path path_;
  std::string remedy_;
  Hdf5Id file_;
};

}  // namespace wetmodes

#pragma once

#include <hdf5.h>

#include <filesystem>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "algebra/dense/blas.hpp"

namespace wetmodes {

/// The sole owner of an HDF5 identifier.
class Hdf5Id {
 public:
  explicit Hdf5Id(hid_t id = H5I_INVALID_HID) : id_(id) {}
  Hdf5Id(Hdf5Id&& other) noexcept : id_(other.release()) {}
  Hdf5Id& operator=(Hdf5Id&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Hdf5Id() {
    if (id_ >= 0) {
      H5Idec_ref(id_);
    }
  }

  operator hid_t() const { return id_; }
  hid_t release() { return std::exchange(id_, H5I_INVALID_HID); }

 private:
  hid_t id_;
};

/// Opens a file on this rank alone, and without the locks that cluster file systems may lack. The
/// result is negative if that fails.
Hdf5Id open_alone(const std::filesystem::path& path, unsigned mode);

/// Adds a dataset of the text's bytes to a file that is closed. For one rank.
void append_text(const std::filesystem::path& file, const std::string& path,
                 const std::string& text);

/// A matrix, and the path of its dataset.
using NamedTable = std::pair<std::string, Matrix>;

/// A new HDF5 file that all ranks write together. Every call is collective, and a failure is
/// thrown on all ranks.
///
/// A dataset consists of the ranks' rows, one rank after the other; to write from the first rank
/// alone, the others pass none. Groups are made as paths need them.
class Hdf5Writer {
 public:
  Hdf5Writer(const std::filesystem::path& path, Comm comm);
  ~Hdf5Writer();

  Hdf5Writer(const Hdf5Writer&) = delete;
  Hdf5Writer& operator=(const Hdf5Writer&) = delete;

  /// An attribute of the file, from the first rank's value.
  void set_attribute(const std::string& name, int value);
  void set_attribute(const std::string& name, std::string value);

  /// `values` lie row by row. A width of zero makes a dataset of one dimension.
  void write(const std::string& path, std::span<const double> values, int width = 0);
  void write(const std::string& path, std::span<const std::int64_t> values, int width = 0);

  /// Writes what the first rank passes.
  void write_vector(const std::string& path, const Vector& values);
  void write_matrix(const std::string& path, const MatrixView& values);

  /// The same for a list that only the first rank knows. Single columns become vectors.
  void write_tables(const std::vector<NamedTable>& tables);

  void close();

 private:
  void require(bool success, const std::string& what) const;
  void write_attribute(const std::string& name, hid_t type, const void* value);
  void write_rows(const std::string& path, hid_t type, const void* values, std::size_t count,
                  int width);

  std::string name_;
  Comm comm_;
  Hdf5Id file_;
};

}  // namespace wetmodes

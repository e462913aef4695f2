#include "output/hdf5/hdf5_file.hpp"

#include <algorithm>
#include <array>
#include <exception>

#include "core/messages.hpp"

namespace wetmodes {

Hdf5Id open_alone(const std::filesystem::path& path, unsigned mode) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Hdf5Id access(H5Pcreate(H5P_FILE_ACCESS));
  if (!std::filesystem::is_regular_file(path) ||
      H5Pset_fapl_mpio(access, MPI_COMM_SELF, MPI_INFO_NULL) < 0) {
    return Hdf5Id();
  }
  return Hdf5Id(H5Fopen(std::filesystem::absolute(path).c_str(), mode, access));
}

void append_text(const std::filesystem::path& file, const std::string& path,
                 const std::string& text) {
  Hdf5Id opened = open_alone(file, H5F_ACC_RDWR);
  const hsize_t size = text.size();
  const Hdf5Id space(H5Screate_simple(1, &size, nullptr));
  Hdf5Id dataset(H5Dcreate2(opened, path.c_str(), H5T_NATIVE_UCHAR, space, H5P_DEFAULT, H5P_DEFAULT,
                            H5P_DEFAULT));
  if (H5Dwrite(dataset, H5T_NATIVE_UCHAR, H5S_ALL, H5S_ALL, H5P_DEFAULT, text.data()) < 0 ||
      H5Dclose(dataset.release()) < 0 || H5Fclose(opened.release()) < 0) {
    throw Error("cannot write {} (at {}); check that the folder has space",
                file.filename().string(), path);
  }
}

Hdf5Writer::Hdf5Writer(const std::filesystem::path& path, Comm comm)
    : name_(path.filename().string()), comm_(comm) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Hdf5Id access(H5Pcreate(H5P_FILE_ACCESS));
  require(H5Pset_fapl_mpio(access, comm.handle(), MPI_INFO_NULL) >= 0, "its set-up");
  file_ = Hdf5Id(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access));
  require(file_ >= 0, "its creation");
}

Hdf5Writer::~Hdf5Writer() {
  // Closing is collective. While an exception unwinds, the other ranks may not be here.
  if (std::uncaught_exceptions() > 0) {
    file_.release();
  }
}

void Hdf5Writer::require(bool success, const std::string& what) const {
  if (comm_.any(!success)) {
    throw Error(
        "cannot write {} (at {}); check that the folder has space, and that every node sees it",
        name_, what);
  }
}

void Hdf5Writer::write_attribute(const std::string& name, hid_t type, const void* value) {
  const Hdf5Id space(H5Screate(H5S_SCALAR));
  const Hdf5Id attribute(H5Acreate2(file_, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT));
  require(attribute >= 0 && H5Awrite(attribute, type, value) >= 0, name);
}

void Hdf5Writer::set_attribute(const std::string& name, int value) {
  broadcast(comm_, value);
  write_attribute(name, H5T_NATIVE_INT, &value);
}

void Hdf5Writer::set_attribute(const std::string& name, std::string value) {
  broadcast(comm_, value);
  const Hdf5Id type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, value.size() + 1);
  H5Tset_cset(type, H5T_CSET_UTF8);
  write_attribute(name, type, value.c_str());
}

void Hdf5Writer::write_rows(const std::string& path, hid_t type, const void* values,
                            std::size_t count, int width) {
  const int dimensions = width == 0 ? 1 : 2;
  const hsize_t columns = std::max(width, 1);
  const std::int64_t rows = static_cast<std::int64_t>(count / columns);
  std::int64_t end = 0;
  MPI_Scan(&rows, &end, 1, MPI_INT64_T, MPI_SUM, comm_.handle());

  const std::array<hsize_t, 2> whole{static_cast<hsize_t>(comm_.sum(rows)), columns};
  const Hdf5Id file_space(H5Screate_simple(dimensions, whole.data(), nullptr));
  const Hdf5Id links(H5Pcreate(H5P_LINK_CREATE));
  H5Pset_create_intermediate_group(links, 1);
  const Hdf5Id dataset(
      H5Dcreate2(file_, path.c_str(), type, file_space, links, H5P_DEFAULT, H5P_DEFAULT));
  require(dataset >= 0, path);

  // Each rank's rows are one run of bytes, which gains nothing from a collective transfer.
  const std::array<hsize_t, 2> start{static_cast<hsize_t>(end - rows), 0};
  const std::array<hsize_t, 2> own{static_cast<hsize_t>(rows), columns};
  const Hdf5Id own_space(H5Screate_simple(dimensions, own.data(), nullptr));
  require(rows == 0 || (H5Sselect_hyperslab(file_space, H5S_SELECT_SET, start.data(), nullptr,
                                            own.data(), nullptr) >= 0 &&
                        H5Dwrite(dataset, type, own_space, file_space, H5P_DEFAULT, values) >= 0),
          path);
}

void Hdf5Writer::write(const std::string& path, std::span<const double> values, int width) {
  write_rows(path, H5T_NATIVE_DOUBLE, values.data(), values.size(), width);
}

void Hdf5Writer::write(const std::string& path, std::span<const std::int64_t> values, int width) {
  write_rows(path, H5T_NATIVE_INT64, values.data(), values.size(), width);
}

void Hdf5Writer::write_vector(const std::string& path, const Vector& values) {
  write_rows(path, H5T_NATIVE_DOUBLE, values.data(), comm_.is_root() ? values.size() : 0, 0);
}

void Hdf5Writer::write_matrix(const std::string& path, const MatrixView& values) {
  const Matrix by_rows = values.transpose();
  int width = static_cast<int>(values.cols());
  broadcast(comm_, width);
  write_rows(path, H5T_NATIVE_DOUBLE, by_rows.data(), comm_.is_root() ? by_rows.size() : 0, width);
}

void Hdf5Writer::write_tables(const std::vector<NamedTable>& tables) {
  std::vector<std::pair<std::string, Eigen::Index>> heads;
  heads.reserve(tables.size());
  for (const auto& [path, values] : tables) {
    heads.emplace_back(path, values.cols());
  }
  broadcast(comm_, heads);

  for (std::size_t index = 0; index < heads.size(); ++index) {
    const Matrix values = comm_.is_root() ? tables[index].second : Matrix();
    if (const auto& [path, width] = heads[index]; width == 1) {
      write_vector(path, values.reshaped());
    } else {
      write_matrix(path, values);
    }
  }
}

void Hdf5Writer::close() {
  require(H5Fclose(file_.release()) >= 0, "its end");
}

}  // namespace wetmodes

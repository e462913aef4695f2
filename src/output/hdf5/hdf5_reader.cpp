#include "output/hdf5/hdf5_reader.hpp"

#include <array>

#include "wetmodes/output/results.hpp"

namespace wetmodes {

Hdf5Reader::Hdf5Reader(const std::filesystem::path& path, std::string remedy)
    : path_(path), remedy_(std::move(remedy)), file_(open_alone(path, H5F_ACC_RDONLY)) {
  const Hdf5Id attribute(H5Aopen(file_, "format", H5P_DEFAULT));
  const Hdf5Id space(H5Aget_space(attribute));
  int format = 0;
  if (H5Sget_simple_extent_npoints(space) != 1 || H5Aread(attribute, H5T_NATIVE_INT, &format) < 0) {
    refuse("is missing or damaged");
  }
  if (format > results_format) {
    refuse(fmt::format("has format {}, and this release reads up to {}", format, results_format));
  }
}

void Hdf5Reader::refuse(const std::string& fault) const {
  throw InputError("{} {}; {}", path_.string(), fault, remedy_);
}

bool Hdf5Reader::has(const std::string& path) const {
  return Hdf5Id(H5Oopen(file_, path.c_str(), H5P_DEFAULT)) >= 0;
}

std::vector<std::string> Hdf5Reader::datasets_in(const std::string& group) const {
  std::vector<std::string> paths;
  const auto collect = [](hid_t top, const char* name, const H5L_info_t*, void* list) -> herr_t {
    if (Hdf5Id(H5Dopen2(top, name, H5P_DEFAULT)) >= 0) {
      static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    }
    return 0;
  };
  H5Lvisit_by_name(file_, group.c_str(), H5_INDEX_NAME, H5_ITER_INC, collect, &paths, H5P_DEFAULT);
  for (auto& path : paths) {
    path.insert(0, group + "/");
  }
  return paths;
}

template <class Values>
Values Hdf5Reader::read(const std::string& path, hid_t type, hsize_t* rows) const {
  const Hdf5Id dataset(H5Dopen2(file_, path.c_str(), H5P_DEFAULT));
  const Hdf5Id space(H5Dget_space(dataset));
  const hssize_t count = H5Sget_simple_extent_npoints(space);
  std::array<hsize_t, H5S_MAX_RANK> shape{};
  if (count < 0 || H5Sget_simple_extent_dims(space, shape.data(), nullptr) < 0) {
    refuse("has no readable " + path);
  }

  Values values;
  values.resize(count);
  if (count > 0 && H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()) < 0) {
    refuse("has no readable " + path);
  }
  if (rows != nullptr) {
    *rows = shape[0];
  }
  return values;
}

Matrix Hdf5Reader::columns(const std::string& path) const {
  hsize_t rows = 0;
  const auto values = read<Vector>(path, H5T_NATIVE_DOUBLE, &rows);
  const auto count = static_cast<Eigen::Index>(rows);
  return count == 0 ? Matrix() : Matrix(values.reshaped(values.size() / count, count));
}

std::vector<std::int64_t> Hdf5Reader::integers(const std::string& path) const {
  return read<std::vector<std::int64_t>>(path, H5T_NATIVE_INT64);
}

std::string Hdf5Reader::text(const std::string& path) const {
  return read<std::string>(path, H5T_NATIVE_UCHAR);
}

}  // namespace wetmodes

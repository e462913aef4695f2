#include "structure/elements/dense_model.hpp"

#include "wetmodes/core/error.hpp"

// LAPACK, since Eigen's solver takes longer to compile than all these tests take to run.
extern "C" void dsyev_(const char* job, const char* triangle, const int* size, double* matrix,
                       const int* stride, double* values, double* work, const int* work_size,
                       int* info, std::size_t job_length, std::size_t triangle_length);

namespace wetmodes::dense {

Mat3 skew_axes() {
  return Eigen::AngleAxisd(0.9, Vec3(2, -3, 6) / 7).toRotationMatrix();
}

Mesh mesh_of(const std::vector<Vec3>& points, const Mat3& axes) {
  Mesh mesh;
  for (const Vec3& point : points) {
    mesh.nodes.push_back({static_cast<Id>(mesh.nodes.size()) + 1, axes * point});
  }
  return mesh;
}

ElementMatrices assemble(const Mesh& mesh, MassForm form) {
  const auto size = static_cast<Index>(6 * mesh.nodes.size());
  ElementMatrices whole{Matrix::Zero(size, size), Matrix::Zero(size, size)};

  for_each_element(mesh, [&](const auto& element) {
    const ElementMatrices part = element_matrices(mesh, element, form);
    const auto place = [&](Index index) { return 6 * element.nodes()[index / 6] + index % 6; };

    for (Index column = 0; column < part.mass.cols(); ++column) {
      for (Index row = 0; row < part.mass.rows(); ++row) {
        whole.stiffness(place(row), place(column)) += part.stiffness(row, column);
        whole.mass(place(row), place(column)) += part.mass(row, column);
      }
    }
  });
  return whole;
}

std::string refusal(const Mesh& mesh) {
  try {
    assemble(mesh);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

Matrix rigid_motions(const Mesh& mesh) {
  const auto count = static_cast<Index>(mesh.nodes.size());
  Matrix motions(6 * count, 6);
  for (Index node = 0; node < count; ++node) {
    motions.middleRows(6 * node, 6) = rigid_link(mesh.position(node));
  }
  return motions;
}

Matrix product(const Matrix& left, const Matrix& right) {
  return left.lazyProduct(right);
}

Matrix project(const Matrix& matrix, const Matrix& basis) {
  return product(basis.transpose(), product(matrix, basis));
}

double mismatch(const Matrix& actual, const Matrix& expected) {
  return (actual - expected).norm() / expected.norm();
}

int zero_energy_modes(Matrix symmetric) {
  const auto size = static_cast<int>(symmetric.rows());
  const int work_size = 3 * size;
  Vector values(size);
  Vector work(work_size);

  int info = 0;
  dsyev_("N", "L", &size, symmetric.data(), &size, values.data(), work.data(), &work_size, &info, 1,
         1);
  if (info != 0) {
    throw Error("dsyev failed with code {}", info);
  }
  return static_cast<int>((values.array() < 1e-13 * values[size - 1]).count());
}

double rigid_motion_forces(const Mesh& mesh) {
  const Matrix stiffness = assemble(mesh).stiffness;
  return product(stiffness, rigid_motions(mesh)).norm() / stiffness.norm();
}

Mat6 rigid_mass(const Mesh& mesh, MassForm form) {
  return project(assemble(mesh, form).mass, rigid_motions(mesh));
}

Matrix mass_and_moments(double mass, const Vec3& centre) {
  return mass * rigid_link(centre).topRows<3>().transpose();
}

}  // namespace wetmodes::dense

#pragma once

#include <Eigen/Eigenvalues>

#include "support/meshes.hpp"

namespace wetmodes::test {

/// A simply supported steel panel whose offset tees run along x, with its ends held sideways.
struct StiffenedPanel {
  int bays = 3;
  double spacing = 0.8;
  double length = 2.4;
  double thickness = 0.01;
  double offset = 0.175;
  BeamSection tee{
      .id = 2, .material = steel, .area = 3.76e-3, .i1 = 2.77e-5, .i2 = 8.5e-7, .torsion = 1.66e-7};

  double width() const { return bays * spacing; }

  /// With so many squares between the stiffeners. Its plating is rigid in shear, as in `ritz_hz`.
  Model model(int divisions, int modes) const {
    auto section = ShellSection::plate(1, steel, thickness);
    section.shear.setZero();
    MeshBuilder builder(section);
    const int along = static_cast<int>(std::lround(divisions * length / spacing));
    Model model =
        builder.rectangle({0, 0, 0}, {length, 0, 0}, {0, width(), 0}, along, bays * divisions)
            .model(modes);
    model.mesh.beam_sections = {tee};
    for (int bay = 1; bay < bays; ++bay) {
      for (int step = 0; step < along; ++step) {
        const auto node = [&](int at) {
          return builder.node({length * at / along, bay * spacing, 0});
        };
        model.mesh.beams.push_back({.id = 10000 * bay + step,
                                    .ends = {node(step), node(step + 1)},
                                    .orientation = Vec3::UnitZ(),
                                    .offsets = {Vec3(0, 0, offset), Vec3(0, 0, offset)}});
      }
    }
    hold_plane(model, 0, 0, "234");
    hold_plane(model, 0, length, "234");
    hold_plane(model, 1, 0, "135");
    hold_plane(model, 1, width(), "135");
    return model;
  }

  /// The frequencies with one half wave along the stiffeners, by Ritz's method: u = U cos kx sin
  /// qy, v = V sin kx cos qy and w = W sin kx sin qy.
  Vector ritz_hz() const {
    constexpr int terms = 240;
    const double k = std::numbers::pi / length;
    const ShellSection plate = ShellSection::plate(1, steel, thickness);
    Matrix stiffness = Matrix::Zero(3 * terms + 3, 3 * terms + 3);
    Matrix mass = stiffness;
    for (int term = 0; term <= terms; ++term) {
      const double q = term * std::numbers::pi / width();
      const double span = term == 0 ? width() : width() / 2;
      const Mat3 strains{{-k, 0, 0}, {0, -q, 0}, {q, k, 0}};
      const Vec3 curvatures(k * k, q * q, 2 * k * q);
      auto block = stiffness.block<3, 3>(3 * term, 3 * term);
      block = span * strains.transpose() * plate.membrane * strains;
      block(2, 2) = span * curvatures.dot(plate.bending * curvatures);
      mass.diagonal().segment<3>(3 * term).setConstant(span * plate.mass);
    }
    // The first term has only v.
    stiffness(0, 0) = stiffness(2, 2) = stiffness.diagonal().maxCoeff();

    for (int bay = 1; bay < bays; ++bay) {
      // The amplitudes of the tee's three translations and its twist.
      Matrix moves = Matrix::Zero(4, stiffness.cols());
      for (int term = 0; term <= terms; ++term) {
        const double q = term * std::numbers::pi / width();
        const double s = std::sin(q * bay * spacing);
        const double c = std::cos(q * bay * spacing);
        moves.middleCols<3>(3 * term) << s, 0, -offset * k * s, 0, c, -offset * q * c, 0, 0, s, 0,
            0, q * c;
      }
      const Eigen::Vector4d moduli(steel.young * tee.area, steel.young * tee.i2 * k * k,
                                   steel.young * tee.i1 * k * k, steel.shear * tee.torsion);
      stiffness += k * k * moves.transpose() * moduli.asDiagonal() * moves;
      mass += steel.density * tee.area * moves.topRows(3).transpose() * moves.topRows(3);
    }
    const Eigen::GeneralizedSelfAdjointEigenSolver<Matrix> inverses(mass, stiffness,
                                                                    Eigen::EigenvaluesOnly);
    return inverses.eigenvalues().reverse().cwiseInverse().cwiseSqrt() / (2 * std::numbers::pi);
  }
};

}  // namespace wetmodes::test

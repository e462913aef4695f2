#include "input/upright.hpp"

#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

/// From the axes of the deck's coordinate system to the upright ones.
void restate_in(const Mat3& axes, Fluid& fluid, UpAxis up) {
  const Mat3 turn = axes.transpose() * fluid.frame.linear();
  const Vec3 origin = axes.transpose() * fluid.frame.translation();
  const auto refuse = [&](std::string_view problem) {
    throw InputError(
        "the upward axis is given as {}, but the deck's fluid \"{}\" has {}; leave out "
        "the axis, since the fluid's CID tells it",
        up_axis_names[static_cast<int>(up)], fluid.name, problem);
  };
  if (turn(2, 2) < 1 - 1e-12) {
    refuse("another");
  }

  std::array<Mirror, 3> mirrors{};
  for (int axis = 0; axis < 3; ++axis) {
    Eigen::Index nearest = 0;
    const double cosine = turn.col(axis).cwiseAbs().maxCoeff(&nearest);
    if (fluid.mirrors[axis] != Mirror::none) {
      if (cosine < 1 - 1e-12 || std::abs(origin[nearest]) > 1e-12 * origin.norm()) {
        refuse("a mirror that is no basic plane");
      }
      mirrors[nearest] = fluid.mirrors[axis];
    }
  }
  fluid.mirrors = mirrors;
  if (fluid.waterline) {
    *fluid.waterline += origin.z();
  }
}

}  // namespace

UprightAxis upright_axis(UpAxis up, int basic_axis) {
  const Vec3 shares = upright_axes(up).row(basic_axis);
  Eigen::Index index = 0;
  shares.cwiseAbs().maxCoeff(&index);
  return {static_cast<int>(index), shares[index]};
}

Fluid new_fluid(std::string_view name, UpAxis up) {
  Fluid fluid{.name = std::string(name), .wetting = Wetting::outside};
  fluid.frame.linear() = upright_axes(up);
  return fluid;
}

void set_up_axis(Draft& draft, UpAxis up) {
  draft.model.up = up;
  if (up == UpAxis::z) {
    return;
  }
  for (Fluid& fluid : draft.model.fluids) {
    if (!draft.sea_assumed) {
      restate_in(upright_axes(up), fluid, up);
    }
    fluid.frame = new_fluid("", up).frame;
  }
}

}  // namespace wetmodes

#pragma once

#include "input/draft.hpp"

/// A case names the model's own axes, and a Fluid those of its upright frame.
namespace wetmodes {

/// Which of the upright axes a basic one is, and whether they point the same way.
struct UprightAxis {
  int index = 0;
  double sign = 1;
};

UprightAxis upright_axis(UpAxis up, int basic_axis);

/// A fluid in the upright frame, wetted from outside, with nothing else set.
Fluid new_fluid(std::string_view name, UpAxis up);

/// Gives the model and the mesh file's fluids that upward axis. Throws an InputError for a fluid
/// of a deck whose own axes disagree.
void set_up_axis(Draft& draft, UpAxis up);

}  // namespace wetmodes

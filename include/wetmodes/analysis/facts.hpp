#pragma once

/// \file
/// The facts that every analysis of a structure gives. They are plain values in the
/// model's units. Nothing here is collective.

#include "wetmodes/fluid/fluid_facts.hpp"
#include "wetmodes/structure/model_facts.hpp"

#pragma once

#include "cli/arguments.hpp"
#include "wetmodes/core/comm.hpp"

/// Commands that may be several modal runs, each in a folder of its own, with a table across them.
namespace wetmodes {

void run_conditions(const Arguments& arguments, Comm comm);
void run_convergence(const Arguments& arguments, Comm comm);

/// Finds and checks the fluids of each of a case's loading conditions, unless one was chosen.
void check_conditions(const Arguments& arguments, const Case& whole, Comm comm);

}  // namespace wetmodes

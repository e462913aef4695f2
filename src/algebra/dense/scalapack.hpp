#pragma once

#include <mpi.h>

/// ScaLAPACK ships no C header.
extern "C" {
int Csys2blacs_handle(MPI_Comm comm);        // NOLINT(readability-identifier-naming)
void Cfree_blacs_system_handle(int handle);  // NOLINT(readability-identifier-naming)
void Cblacs_gridinit(int* context, const char* order, int rows, int columns);
void Cblacs_gridexit(int context);

void pdgetrf_(const int* m, const int* n, double* a, const int* ia, const int* ja,
              const int* descriptor, int* pivots, int* info);
void pdpotrf_(const char* triangle, const int* n, double* a, const int* ia, const int* ja,
              const int* descriptor, int* info);
}

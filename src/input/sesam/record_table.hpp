#pragma once

#include "input/sesam/omissions.hpp"
#include "input/sesam/record_file.hpp"

/// What is done with the records of each name. docs/reference/sesam.md lists them.
namespace wetmodes::sesam {

/// One of these counts only if an element refers to it.
inline constexpr std::string_view material_records =
    "MISOSEL MORSMEL MORSSOL MAXSPR MGSPRNG MSHGLSP MGMASS MORSSEL MISOPL MISTEL MTENONL MISOAL "
    "MISOEML MISOHL MISOHNL MCNT MAXDMP MGDAMP MGLDAMP MGLMASS";

inline constexpr std::string_view load_records = "BNLOAD BNDISPL BGRAV BEUSLO BELOAD1 BELLO2";
inline constexpr std::string_view unsupported_load_records =
    "BEISTE BNTEMP BEUVLO BNACCLO BRIGAC BRIGDI BRIGVE BEWALO1 BNWALO BELLAX BNLOAX BSELL";

bool is_result(std::string_view name);

/// Skips and refuses records by their names, and checks that the file holds one whole model.
void sort_out_records(const RecordFile& file, Omissions& omissions);

}  // namespace wetmodes::sesam

#include "input/nastran/card_table.hpp"

#include <unordered_map>

#include "input/nastran/cards.hpp"
#include "input/text/words.hpp"

namespace wetmodes::nastran {

std::span<const CardRule> card_table() {
  using enum CardStatus;
  static constexpr CardRule table[] = {
      {"PARAM", read, read_param},
      {"CORD1R CORD1C CORD1S", read, read_cord1},
      {"CORD2R CORD2C CORD2S", read, read_cord2},
      {"GRDSET", read, read_grdset},
      {"GRID", read, read_grid},
      {"SPOINT", read, read_spoint},

      {"MAT1", read, read_mat1},
      {"MAT2", read, read_mat2},
      {"MAT8", read, read_mat8},
      {"PSHELL", read, read_pshell},
      {"PCOMP PCOMPG", read, read_pcomp},
      {"PSHEAR", read, read_pshear},
      {"PBAR", read, read_pbar},
      {"PBARL", read, read_pbarl},
      {"PBEAM", read, read_pbeam},
      {"PBEAML", read, read_pbeaml},
      {"PROD", read, read_prod},
      {"PTUBE", read, read_ptube},
      {"PBUSH", read, read_pbush},
      {"PELAS", read, read_pelas},
      {"PMASS", read, read_pmass},

      {"CQUAD4 CTRIA3 CQUADR CTRIAR CQUAD8 CTRIA6 CQUAD", read, read_shell},
      {"CSHEAR", read, read_cshear},
      {"BAROR BEAMOR", read, read_beam_defaults},
      {"CBAR CBEAM", read, read_beam},
      {"CROD CTUBE", read, read_crod},
      {"CONROD", read, read_conrod},
      {"CBUSH", read, read_cbush},
      {"CONM1", read, read_conm1},
      {"CONM2", read, read_conm2},
      {"CELAS3 CELAS4 CMASS3 CMASS4 CELAS1 CELAS2 CMASS1 CMASS2", read, read_scalar_element},
      {"RBAR", read, read_rbar},
      {"RBE1", read, read_rbe1},
      {"RBE2", read, read_rbe2},
      {"RBE3", read, read_rbe3},
      {"RROD", read, read_rrod},
      {"ELIST", read, read_elist},

      {"MFLUID", read, read_mfluid, "MFLUID"},
      {"EIGRL", read, read_eigrl, "METHOD"},
      {"EIGR", read, read_eigr, "METHOD"},
      {"SPC", read, nullptr, "SPC", apply_spc},
      {"SPC1", read, nullptr, "SPC", apply_spc1},
      {"SPCADD", read, nullptr, "SPC"},
      {"MPC", read, nullptr, "MPC", apply_mpc},
      {"MPCADD", read, nullptr, "MPC"},
      {"SUPORT", read, nullptr, "SUPORT", apply_suport},  // has no set, and holds in every subcase
      {"SUPORT1", read, nullptr, "SUPORT1", apply_suport},

      {"FORCE FORCE1 FORCE2 MOMENT MOMENT1 MOMENT2", read, nullptr, "LOAD", apply_force},
      {"SLOAD", read, nullptr, "LOAD", apply_sload},
      {"GRAV", read, nullptr, "LOAD", apply_grav},
      {"PLOAD", read, nullptr, "LOAD", apply_pload},
      {"PLOAD1", read, nullptr, "LOAD", apply_pload1},
      {"PLOAD2", read, nullptr, "LOAD", apply_pload2},
      {"PLOAD4", read, nullptr, "LOAD", apply_pload4},
      {"SPCD", read, nullptr, "LOAD", apply_spcd},
      {"LOAD", read, nullptr, "LOAD"},
      {"DEFORM", read, nullptr, "DEFORM", apply_deform},
      {"TEMPRB", read, nullptr, "TEMPERATURE", apply_temprb},
      {"ACCEL ACCEL1 RFORCE RFORCE1 PLOADX1", refused, nullptr, "LOAD"},
      {"TEMP TEMPD TEMPP1 TEMPP2 TEMPP3", refused, nullptr, "TEMPERATURE"},

      // Whatever would refer to these is refused.
      {"DMIG DMI NSM NSM1 NSML NSML1 NSMADD LSEQ", skipped},
      {"MATT1 MATT2 MATT8 TABLEM1 TABLEM2 TABLEM3 TABLEM4", skipped},
      // Dynamic loads
      {"DLOAD DAREA DELAY DPHASE RLOAD1 RLOAD2 TLOAD1 TLOAD2 TIC RANDPS TABRND1", skipped},
      {"TABLED1 TABLED2 TABLED3 TABLED4", skipped},
      // Damping, heat, and settings of other analyses
      {"CDAMP1 CDAMP2 CDAMP3 CDAMP4 CVISC PDAMP PVISC TABDMP1 MAT4 MAT5 MATS1 TABLES1", skipped},
      {"PBUSHT PELAST PDAMPT NLPCI", skipped},
      {"FREQ FREQ1 FREQ2 FREQ3 FREQ4 FREQ5 TSTEP TSTEPNL NLPARM EIGB EIGC EPOINT", skipped},
      // Output and bookkeeping
      {"PLOTEL SET1 SET2 SET3 USET USET1 DTI MDLPRM SEQGP CBARAO ECHOON ECHOOFF", skipped},
      // Aerodynamics
      {"AERO AEROS AEFACT AELINK AELIST AESTAT AESURF CAERO1 CAERO2 PAERO1 PAERO2", skipped},
      {"SPLINE1 SPLINE2 SPLINE4 SPLINE5 MKAERO1 MKAERO2 FLFACT FLUTTER GUST TRIM DIVERG", skipped},
      // Optimisation
      {"DESVAR DCONSTR DCONADD DRESP1 DRESP2 DEQATN DLINK DOPTPRM DSCREEN DTABLE", skipped},
      {"DVPREL1 DVPREL2 DVMREL1 DVMREL2 DVCREL1 DVGRID", skipped},

      {"CBEND PBEND PBCOMP CGAP PGAP CWELD PWELD CFAST PFAST CBUSH1D PBUSH1D GENEL", refused},
      {"RBAR1 RTRPLT RSPLINE RSSCON", refused},
      {"CHEXA CPENTA CTETRA CPYRAM PSOLID MAT9 MAT10", refused},
      {"ASET ASET1 OMIT OMIT1 QSET QSET1 BSET BSET1 CSET CSET1", refused},
      {"SESET SEBULK SECONCT SELOC CSUPER", refused},
  };
  return table;
}

const CardRule* find_card_rule(std::string_view name) {
  static const auto rules = [] {
    std::unordered_map<std::string_view, const CardRule*> by_name;
    for (const auto& rule : card_table()) {
      for (const auto word : split_words(rule.names)) {
        by_name[word] = &rule;
      }
    }
    return by_name;
  }();

  const auto found = rules.find(name);
  return found == rules.end() ? nullptr : found->second;
}

}  // namespace wetmodes::nastran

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
      {"MAT9", read, read_mat9},
      {"MAT11", read, read_mat11},
      {"PSOLID", read, read_psolid},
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
      {"PBUSH1D", read, read_pbush1d},
      {"PELAS", read, read_pelas},
      {"PMASS", read, read_pmass},

      {"CQUAD4 CTRIA3 CQUADR CTRIAR CQUAD8 CTRIA6 CQUAD", read, read_shell},
      {"CSHEAR", read, read_cshear},
      {"CTETRA CPYRAM CPENTA CHEXA", read, read_solid},
      {"BAROR BEAMOR", read, read_beam_defaults},
      {"CBAR CBEAM", read, read_beam},
      {"CROD CTUBE", read, read_crod},
      {"CONROD", read, read_conrod},
      {"CBUSH CBUSH1D", read, read_cbush},
      {"CONM1", read, read_conm1},
      {"CONM2", read, read_conm2},
      {"CELAS3 CELAS4 CMASS3 CMASS4 CELAS1 CELAS2 CMASS1 CMASS2", read, read_scalar_element},
      {"RBAR", read, read_rbar},
      {"RBAR1", read, read_rbar1},
      {"RTRPLT", read, read_rtrplt},
      {"RSPLINE", read, read_rspline},
      {"RBE1", read, read_rbe1},
      {"RBE2", read, read_rbe2},
      {"RBE3", read, read_rbe3},
      {"RROD", read, read_rrod},
      {"ELIST", read, read_elist},

      {"MFLUID", read, read_mfluid, "MFLUID"},
      {"NSM NSM1 NSML NSML1", read, read_mass_region, "NSM"},
      {"NSMADD", read, nullptr, "NSM"},
      {"DMIG", read, nullptr, "DMIG"},      // by name, in direct_matrices.cpp
      {"SEBULK", read, nullptr, "SEBULK"},  // in superelements.cpp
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
      {"TEMP", read, nullptr, "TEMPERATURE", apply_temp},
      {"TEMPD", read, nullptr, "TEMPERATURE", apply_tempd},
      {"TEMPP1", read, nullptr, "TEMPERATURE", apply_tempp1},
      {"ACCEL ACCEL1 RFORCE RFORCE1 PLOADX1 PLOADB3 PLOADE1 GMLOAD", refused, nullptr, "LOAD"},
      {"TEMPP2 TEMPP3 TEMPB3 TEMPN1 TEMPAX", refused, nullptr, "TEMPERATURE"},

      // Whatever would refer to these is refused.
      {"DMI LSEQ", skipped},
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
      // Reductions and partitions, which are not applied
      {"ASET ASET1 OMIT OMIT1 QSET QSET1 BSET BSET1 CSET CSET1 BNDFIX BNDFIX1 BNDFREE BNDFRE1",
       skipped},
      {"SESET SEELT SELABEL SETREE SENQSET SEQSET SEQSET1 SEBSET SEBSET1 SECSET SECSET1", skipped},
      {"SEUSET SEUSET1 EXTRN RVDOF RVDOF1 DEFUSET SEQSEP", skipped},
      // Monitor points and further output
      {"MONPNT1 MONPNT2 MONPNT3 MONDSP1 MONSUM MONSUM1 MONSUMT MONGRP MONCNCM AECOMP AECOMPL",
       skipped},
      {"FBODYLD FBODYSB PANEL ERPPNL HDF5OUT METADATA SET4 GROUP PLTSURF BOUTPUT OUTPUT OUTRCV",
       skipped},
      {"PLOTEL3 PLOTEL4 PLOTEL6 PLOTEL8 PLOTHEX PLOTPEN PLOTPYR PLOTTET NLOUT DEBUG POINT",
       skipped},
      // Surfaces and settings of contact, which a refused command would select
      {"BSURF BSURFS BCPROP BCPROPS BCRPARA BCTSET BCTADD BCTPARA BCTPARM BGSET BGADD BGPARM",
       skipped},
      {"BCBODY BCBODY1 BCSURF BCPARA BCONPRG BCONPRP BCBDPRP BLSEG BEDGE", skipped},
      // Heat transfer
      {"CHBDYE CHBDYG CHBDYP CONV CONVM PCONV PCONVM PHBDY QBDY1 QBDY2 QBDY3 QHBDY QVECT QVOL",
       skipped},
      {"RADBC RADCAV RADM RADSET TEMPBC VIEW VIEW3D BDYOR", skipped},
      // Failure, fatigue and non-linear settings
      {"MATF MATFT MATFTG PFTG FTGDEF FTGEVNT FTGLOAD FTGPARM FTGSEQ TABLFTG CREEP TABLEST",
       skipped},
      {"MATT3 MATT4 MATT5 MATT9 MATT11 NLSTEP NLMOPTS NLADAPT NLCNTL NLCNTL2 ITER SWLDPRM",
       skipped},
      // Further entries of dynamics, aerodynamics and optimisation
      {"CDAMP5 PDAMP5 DAMPING HYBDAMP EIGP NOLIN1 NOLIN2 NOLIN3 NOLIN4 RANDT1 RCROSS TABLED5",
       skipped},
      {"TABRNDG TF TSTEP1 ACSRCE RGYRO ROTORG RSPINR RSPINT UNBALNC CAMPBLL MODTRAK", skipped},
      {"AEDW AEFORCE AEPARM AEPRESS AESURFS AELISTC CAERO3 CAERO4 CAERO5 PAERO3 PAERO4 PAERO5",
       skipped},
      {"SPLINE3 SPLINE6 SPLINE7 CSSCHD TRIM2 UXVEC DMIJ DMIJI DMIK", skipped},
      {"DRESP3 DDVAL DTABLE2 DVCREL2 DVBSHAP DVSHAP BNDGRID TOPVAR TOMVAR BEADVAR", skipped},

      {"CBEND PBEND PBCOMP CGAP PGAP CWELD PWELD CFAST PFAST GENEL RSSCON", refused},
      {"MAT3 MAT10 MATHP MATHE PLSOLID PLPLANE PCOMPS PCOMPLS PBRSECT PBMSECT", refused},
      {"SECONCT SELOC SEMPLN SEBNDRY SEEXCLD SELOAD CSUPER RELEASE", refused},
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

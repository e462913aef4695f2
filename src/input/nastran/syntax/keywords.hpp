#pragma once

#include <algorithm>
#include <string_view>

#include "input/text/words.hpp"

/// The known case control commands and parameters, separated by spaces.
namespace wetmodes::nastran {

inline constexpr std::string_view selecting_commands =
    "SPC MPC METHOD MFLUID LOAD DEFORM TEMPERATURE SUPORT1";
inline constexpr std::string_view loading_commands = "LOAD DEFORM TEMPERATURE";

inline constexpr std::string_view harmless_commands =
    // Labels, printing and checks
    "ECHO ECHOON ECHOOFF LINE MAXLINES PAGE SET SETS POST OUTPUT WEIGHTCHECK "
    "GROUNDCHECK ELSUM MEFFMASS MODES MAXMIN ANALYSIS SEALL SUPER RESVEC RIGID SURFACE VOLUME "
    // Output requests
    "DISPLACEMENT VECTOR PRESSURE VELOCITY ACCELERATION SPCFORCES MPCFORCES OLOAD FORCE ELFORCE "
    "STRESS ELSTRESS STRAIN ESE EKE EDE GPFORCE GPSTRESS GPSTRAIN GPKE STRFIELD ELSDCON GPSDCON "
    "SVECTOR SDISPLACEMENT SVELOCITY SACCELERATION MPRES OFREQUENCY OTIME OMODES THERMAL FLUX "
    "AEROF APRESSURE "
    // Loads and settings of other analyses
    "DLOAD FREQUENCY TSTEP TSTEPNL IC SDAMPING RANDOM CMETHOD FMETHOD GUST "
    "TRIM DIVERG NLPARM DESOBJ DESSUB DESGLB DESVAR DSAPRT "
    // The executive section of a deck without CEND
    "SOL ID TIME DIAG NASTRAN INIT ASSIGN";

inline constexpr std::string_view used_parameters =
    "WTMASS COUPMASS AUTOSPC VMOPT INREL K6ROT SNORM";

/// Factors on the stiffness and mass matrices, which are harmless at 1.
inline constexpr std::string_view factor_parameters = "CK1 CK2 CK3 CM1 CM2";

inline constexpr std::string_view harmless_parameters =
    // Output
    "POST POSTEXT OGEOM OUGCORD GRDPNT GPWG LAMA PRGPST PRTMAXIM USETPRT USETSEL OPPHIPA OPPHIB "
    "NOCOMPS CURV DBCDIAG DBCCONV DBCOVWRT PATVER OIBULK OMACHPR SRCOMPS TINY NOELOF NOGPF UNITSYS "
    "EST OGPS OUG OQG OEF OES OEE OGPF OUMU DESPCH NASPRT "
    // Nastran's own numerics
    "SNORMPRT MAXRATIO BAILOUT EPZERO EPPRT NEWSEQ SPCGEN CHECKOUT ASING AUTOMSET "
    "AUTOSPRT "
    // Other analyses
    "G GFL W3 W4 ALPHA1 ALPHA2 KDAMP SESDAMP LMODES LFREQ HFREQ DDRMM MODACC RESVEC RESVINER "
    "LGDISP AUTOSPCR AUNITS VREF Q MACH TABS SIGMA";

/// Whether a word is in such a list.
inline bool is_among(std::string_view word, std::string_view list) {
  return std::ranges::count(split_words(list), word) > 0;
}

}  // namespace wetmodes::nastran

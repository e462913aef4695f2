#pragma once

#include <limits>

#include <fmt/format.h>

#include "input/nastran/deck.hpp"
#include "input/nastran/syntax/keywords.hpp"
#include "wetmodes/core/log.hpp"

/// The readers in cards/, by file. Each may refer to the cards above its own in card_table.cpp.
namespace wetmodes::nastran {

// parameters.cpp, methods.cpp
void read_param(const Card& card, Deck& deck);
void read_eigrl(const Card& card, Deck& deck);
void read_eigr(const Card& card, Deck& deck);

// points.cpp
void read_cord1(const Card& card, Deck& deck);
void read_cord2(const Card& card, Deck& deck);
void read_grdset(const Card& card, Deck& deck);
void read_grid(const Card& card, Deck& deck);
void read_spoint(const Card& card, Deck& deck);

/// Defines a scalar point, unless it is there already.
void add_scalar_point(const Card& card, Id id, Deck& deck);

/// Digits from 1 to 6. The optional ones are none if the field is blank or zero.
Components read_components(const Card& card, Field field);
Components read_optional_components(const Card& card, Field field);

/// A point's id, and in the next field its components: 0 or blank for a scalar point.
NodeComponents read_dofs(const Card& card, Field point, std::string_view components_name,
                         const Deck& deck);
Dof read_dof(const Card& card, Field point, std::string_view component_name, const Deck& deck);

/// An element's nodes, which must differ, from the field `first` on. Those after the `required`
/// ones may be left out, and are then `no_index`.
void read_nodes(const Card& card, int first, std::span<const std::string_view> names,
                std::span<Index> nodes, const Deck& deck,
                int required = std::numeric_limits<int>::max());

// side_nodes.cpp
/// The node that stands for one that an element leaves out. It follows the two corners: in
/// translation, or with a shell's unit normal in bending too.
Index side_node_between(const Card& card, Index first, Index second, const Vec3& normal,
                        Deck& deck);

// materials.cpp
void read_mat1(const Card& card, Deck& deck);
void read_mat2(const Card& card, Deck& deck);
void read_mat8(const Card& card, Deck& deck);
void read_mat9(const Card& card, Deck& deck);
void read_mat11(const Card& card, Deck& deck);

/// The position of a MAT1.
Index isotropic_material(const Card& card, Field field, const Deck& deck);

/// A material that is stable in plane stress.
const Material& shell_material(const Card& card, Field field, const Deck& deck);

// shell_properties.cpp
void read_pshell(const Card& card, Deck& deck);
void read_pcomp(const Card& card, Deck& deck);
void read_pshear(const Card& card, Deck& deck);
ShellSection pshell_section(const Card& card, double thickness, const Deck& deck);

// beam_properties.cpp, rod_properties.cpp
void read_pbar(const Card& card, Deck& deck);
void read_pbarl(const Card& card, Deck& deck);
void read_pbeam(const Card& card, Deck& deck);
void read_pbeaml(const Card& card, Deck& deck);
void read_prod(const Card& card, Deck& deck);
void read_ptube(const Card& card, Deck& deck);

/// Adds the section whose MID, A, J, C and NSM start at the field `first`.
void add_rod_section(const Card& card, Id id, int first, Deck& deck);

// shells.cpp, lines.cpp
void read_shell(const Card& card, Deck& deck);
void read_cshear(const Card& card, Deck& deck);
void read_beam_defaults(const Card& card, Deck& deck);
void read_beam(const Card& card, Deck& deck);
void read_crod(const Card& card, Deck& deck);
void read_conrod(const Card& card, Deck& deck);

/// The property in field 2, where a blank is the element's own id.
Index property_of(const Card& card, const Definitions& properties);

/// From fields 5 to 7: towards G0 from `node`, or a vector along `axes`.
Vec3 read_orientation(const Card& card, Index node, const Mat3& axes, const Deck& deck);

// solids.cpp, solid_pressures.cpp
void read_psolid(const Card& card, Deck& deck);
void read_solid(const Card& card, Deck& deck);

/// The face that a PLOAD4 names, with the values that start at its G1.
Pressure pressure_on_solid(const Card& card, const Solid& solid,
                           const std::array<double, 4>& values, Deck& deck);

// mass_regions.cpp
void read_mass_region(const Card& card, Deck& deck);

/// Adds the masses of those cards to the elements. Their sections are then no longer the
/// properties'.
void spread_mass_regions(Deck& deck);

// scalars.cpp, bushes.cpp, masses.cpp
void read_pelas(const Card& card, Deck& deck);
void read_pmass(const Card& card, Deck& deck);
void read_scalar_element(const Card& card, Deck& deck);
void read_pbush(const Card& card, Deck& deck);
void read_pbush1d(const Card& card, Deck& deck);
void read_cbush(const Card& card, Deck& deck);
void read_conm1(const Card& card, Deck& deck);
void read_conm2(const Card& card, Deck& deck);

// rigid_elements.cpp, splines.cpp
void read_rspline(const Card& card, Deck& deck);
void read_rbar1(const Card& card, Deck& deck);
void read_rtrplt(const Card& card, Deck& deck);
void read_rbar(const Card& card, Deck& deck);
void read_rbe1(const Card& card, Deck& deck);
void read_rbe2(const Card& card, Deck& deck);
void read_rbe3(const Card& card, Deck& deck);
void read_rrod(const Card& card, Deck& deck);

// fluids.cpp
void read_elist(const Card& card, Deck& deck);
void read_mfluid(const Card& card, Deck& deck);

// constraints.cpp
void apply_spc(const Card& card, Deck& deck, Loading& loading);
void apply_spc1(const Card& card, Deck& deck, Loading& loading);
void apply_spcd(const Card& card, Deck& deck, Loading& loading);
void apply_mpc(const Card& card, Deck& deck, Loading& loading);
void apply_suport(const Card& card, Deck& deck, Loading& loading);

// node_loads.cpp
void apply_force(const Card& card, Deck& deck, Loading& loading);
void apply_sload(const Card& card, Deck& deck, Loading& loading);
void apply_pload(const Card& card, Deck& deck, Loading& loading);
void apply_grav(const Card& card, Deck& deck, Loading& loading);

// element_loads.cpp
void apply_pload1(const Card& card, Deck& deck, Loading& loading);
void apply_pload2(const Card& card, Deck& deck, Loading& loading);
void apply_pload4(const Card& card, Deck& deck, Loading& loading);
void apply_deform(const Card& card, Deck& deck, Loading& loading);
void apply_temprb(const Card& card, Deck& deck, Loading& loading);

/// Adds free strains at the two ends of a beam or rod, times the loading's scale.
void impose_strains(Index element, bool is_beam, const std::array<Vec3, 2>& strains,
                    Loading& loading);

// temperatures.cpp
void apply_temp(const Card& card, Deck& deck, Loading& loading);
void apply_tempd(const Card& card, Deck& deck, Loading& loading);
void apply_tempp1(const Card& card, Deck& deck, Loading& loading);

/// Turns the loading's temperatures into free strains. An element starts from its `initial`
/// temperature, or else from its material's TREF.
void impose_temperatures(const Temperatures& initial, Deck& deck, Loading& loading);

}  // namespace wetmodes::nastran

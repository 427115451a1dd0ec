/* Each species' molecular data for transport: given, or else estimated. */
#include "chemistry/builder.h"

enum { GEOMETRY, WELL_DEPTH, DIAMETER, DIPOLE, POLARISABILITY, RELAXATION, COLUMNS };

static const struct {
    const char *name;
    double least, most;
} columns[COLUMNS] = {{"the geometry", 0, 2},
                      {"the well depth [K]", 1, 1e4},
                      {"the diameter [angstrom]", 0.5, 1e4},
                      {"the dipole moment [debye]", 0, 20},
                      {"the polarisability [cubic angstrom]", 0, 1e3},
                      {"the rotational relaxation", 0, 1e4}};

sf_status sf_builder_set_transport_customary(sf_builder *builder, const char *species,
                                             const double values[6], sf_error *error) {
    size_t k = 0;
    SF_TRY(sf_builder_require(builder, species, &k, error));
    for (size_t i = 0; i < COLUMNS; ++i) {
        SF_TRY(sf_builder_range(builder, columns[i].name, species, values[i], columns[i].least,
                                columns[i].most, error));
    }
    sf_species *data = &builder->species[k].data;
    data->molecule.rotation = sf_min(values[GEOMETRY], 1.5);
    data->molecule.well_depth = values[WELL_DEPTH];
    data->molecule.diameter = values[DIAMETER];
    data->molecule.dipole = values[DIPOLE];
    data->molecule.relaxation = values[RELAXATION];
    data->polarisability = values[POLARISABILITY];
    builder->has_transport = builder->species[k].has_transport = true;
    return SF_OK;
}

sf_status sf_builder_set_transport(sf_builder *builder, const char *species, int geometry,
                                   double well_depth, double diameter, double dipole,
                                   double polarisability, double relaxation, sf_error *error) {
    const double debye = 1e-21 / 299792458;
    const double values[COLUMNS] = {
        geometry, well_depth, diameter * 1e10, dipole / debye, polarisability * 1e30, relaxation};
    return sf_builder_set_transport_customary(builder, species, values, error);
}

/* The built-in gases have no isomers that matter, so their atoms tell them, whatever their names.
 */
static bool is_same(const sf_molecule *builtin, const sf_species *species, double count) {
    double atoms[SF_ELEMENTS];
    bool same = sf_gas_formula(builtin->name, false, atoms) > 0;
    for (size_t e = 0; e < SF_ELEMENTS; ++e) {
        same = same && atoms[e] == species->atoms[e];
        count -= atoms[e];
    }
    return (same && count == 0) || sf_text_same(builtin->name, species->molecule.name);
}

void sf_species_estimate_transport(sf_species *species, const sf_terms *atoms) {
    sf_molecule *molecule = &species->molecule;
    const double count = sf_terms_sum(atoms);
    /* A rough trend through hydrogen, the small hydrocarbons and the liquid fuels. */
    const sf_molecule trend = {.rotation = sf_clip(floor(count) - 1, 0, 1.5),
                               .diameter = 1.25 * cbrt(molecule->molar_mass + 8),
                               .well_depth = sf_clip(20 * pow(molecule->molar_mass, 0.65), 1, 1e4),
                               .relaxation = 1};
    const sf_molecule *like = &trend;
    for (size_t i = 0; sf_molecule_builtin(i); ++i) {
        if (is_same(sf_molecule_builtin(i), species, count)) {
            like = sf_molecule_builtin(i);
        }
    }
    molecule->rotation = like->rotation;
    molecule->diameter = like->diameter;
    molecule->well_depth = like->well_depth;
    molecule->dipole = like->dipole;
    molecule->relaxation = like->relaxation;
}

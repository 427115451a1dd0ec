// The core's table, applied to OpenFOAM's fields.

#ifndef flameletTable_H
#define flameletTable_H

#include "basicSpecieMixture.H"
#include "obtainTable.H"
#include "volFields.H"

namespace Foam
{

//- The core works on plain arrays. Part -1 of a field is its cells, and the others its patches.
inline const scalarField& part(const volScalarField& field, const label parti)
{
    return parti < 0 ? field.primitiveField() : field.boundaryField()[parti];
}

inline scalarField& part(volScalarField& field, const label parti)
{
    return parti < 0 ? field.primitiveFieldRef() : field.boundaryFieldRef()[parti];
}

inline IOobject newField(
    const word& name, const fvMesh& mesh, const IOobject::writeOption write = IOobject::AUTO_WRITE)
{
    return IOobject(name, mesh.time().timeName(), mesh, IOobject::NO_READ, write);
}

class flameletTable
{
    tablePtr table_;

    //- The case's field for each of the table's variables; null for T, and for species that it does
    // not carry
    List<const volScalarField*> species_;

public:
    //- Opens the table that the user names, or else the case's cache, which it builds if need be
    flameletTable(const flameletSettings& settings, const basicSpecieMixture& gases);

    const sf_table* handle() const
    {
        return table_.get();
    }

    label nVariables() const
    {
        return species_.size();
    }

    word name(const label variable) const
    {
        return word(sf_table_variable_name(handle(), variable), false);
    }

    //- Whether the case transports this variable
    bool carries(const label variable) const
    {
        return species_[variable] != nullptr;
    }

    const volScalarField& species(const label variable) const
    {
        return *species_[variable];
    }

    bool resolves(const sf_axis axis) const
    {
        return sf_table_axis_size(handle(), axis) > 1;
    }

    //- One part of all species, as the core takes it
    List<const scalar*> composition(label parti) const;

    //- The same for what flows in through a patch
    List<const scalar*> inflow(label patchi) const;
};

} // End namespace Foam

#endif

// OpenFOAM as the core's sf_host: its fields as arrays of points, and its operators.

#ifndef flameletHost_H
#define flameletHost_H

#include "flameletField.H"
#include "flameletSpecies.H"

namespace Foam
{

class flameletHost
{
    const fluidThermo& thermo_;
    const flameletTransport& transport_;
    flameletSpecies& species_;
    PtrList<flameletField>& fields_;
    const fvMesh& mesh_;

    //- The equation between `assemble` and `solve`
    tmp<fvScalarMatrix> equation_;

    //- Calls visit(patchi, faces) with the part of `points` for each of the physical patches
    template<class Visit>
    void forPatches(const double* points, const Visit& visit) const;

    void give(const volScalarField& field, double* points) const;

    //- Each face gets the value of its cell
    void giveCells(const scalarField& cells, double* points) const;

    void take(const double* points, volScalarField& field) const;
    tmp<volScalarField> field(const double* points) const;
    scalarField cells(const double* points) const;

    tmp<scalarField> inertia() const;

    void get(sf_quantity quantity, label index, double* values) const;
    void assemble(flameletField& field, const double* inflow, const double* weight);

public:
    flameletHost(
        const fluidThermo& thermo, const flameletTransport& transport, flameletSpecies& species,
        PtrList<flameletField>& fields)
        : thermo_(thermo), transport_(transport), species_(species), fields_(fields),
          mesh_(transport.mesh)
    {
    }

    //- Without the species that are carried, and the nozzle
    sf_host describe();

    //- Its sf_diffuser
    static void diffuse(void* c, size_t i, const double* diffusivity, const double* scale);
};

} // End namespace Foam

#endif

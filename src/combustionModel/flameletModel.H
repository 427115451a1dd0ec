// One step of the model: controls, look-up, sources. It is the same for every kind of thermo.

#ifndef flameletModel_H
#define flameletModel_H

#include "HashPtrTable.H"
#include "flameletReport.H"
#include "flameletSubgrid.H"
#include "flameletTable.H"

namespace Foam
{

class flameletModel
{
    const fvMesh& mesh_;

    const fluidThermo& thermo_;

    const flameletSettings& settings_;

    //- Where the spray's carrier gas enters
    const labelHashSet carrierPatches_;

    const flameletTable table_;

    flameletTransport transport_;

    flameletSubgrid subgrid_;

    //- Whether the solver's temperature is made to follow the table
    const bool followTable_;

    //- s = sqrt(1 - Zc), which is transported, and from which a run restarts
    flameletScalar s_;

    volScalarField Zc_, Z_, chi_, TFlamelet_;

    //- Heat release [W/m3]
    volScalarField Qdot_;

    //- For each variable of the table: the looked-up value, then the source [kg/m3/s].
    //  They are registered, so that function objects can write them.
    PtrList<volScalarField::Internal> source_;

    //- The looked-up species that the user asks for
    PtrList<volScalarField> shown_;

    //- Room for each species' state at the start of the step
    List<scalarField> start_;

    //- The sources as the solver takes them, by species
    HashPtrTable<fvScalarMatrix> matrices_;

    stopwatch stopwatch_;

    //- Why each cell is outside the table, if it is
    List<unsigned char> outside_;

    //- The time step that was last reported
    label reported_ = -1;

    void createShown();

    void updateZ();

    void estimateS();

    void setInflow();

    void transportS();

    void lookUp(bool reporting);

    void react();

public:
    flameletModel(
        const flameletSettings& settings, const labelHashSet& carrierPatches,
        const fluidThermo& thermo, const basicSpecieMixture& gases,
        const compressibleTurbulenceModel& turbulence);

    void correct();

    //- The source of a species. The matrix is kept, and filled again at the next call.
    tmp<fvScalarMatrix> R(const volScalarField& Y, bool active);

    const volScalarField& Qdot() const
    {
        return Qdot_;
    }
};

} // End namespace Foam

#endif

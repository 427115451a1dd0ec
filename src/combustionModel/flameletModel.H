// One step of the model: controls, look-up, sources. It is the same for every kind of thermo.

#ifndef flameletModel_H
#define flameletModel_H

#include "flameletTable.H"
#include "flameletTransport.H"

namespace Foam
{

class flameletModel
{
    const fvMesh& mesh_;

    const basicThermo& thermo_;

    const compressibleTurbulenceModel& turbulence_;

    flameletSettings settings_;

    //- Where the spray's carrier gas enters
    labelHashSet carrierPatches_;

    const flameletTable table_;

    const flameletTransport transport_;

    //- s = sqrt(1 - Zc), which is transported, and from which a run restarts
    autoPtr<volScalarField> s_;

    volScalarField Zc_, Z_, chi_, TFlamelet_;

    //- The weight Z/s of the equation of s
    volScalarField weight_;

    //- For each variable of the table: the looked-up value, then the source [kg/m3/s]
    List<scalarField> source_;

    //- Heat release [W/m3]
    scalarField Qdot_;

    //- Completes the settings from the case
    const flameletSettings& configure(const basicSpecieMixture& gases);

    void updateZ();

    void estimateS();

    void setInflow();

    void transportS();

    void lookUp();

    void react();

public:
    flameletModel(
        const dictionary& coeffs, const basicThermo& thermo, const basicSpecieMixture& gases,
        const compressibleTurbulenceModel& turbulence);

    void correct();

    //- The source of a species [kg/m3/s], or null if the table does not hold it
    const scalarField* source(const word& species) const;

    const scalarField& Qdot() const
    {
        return Qdot_;
    }
};

} // End namespace Foam

#endif

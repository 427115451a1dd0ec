// What one of a cloud's injection models will inject, by OpenFOAM's rules.

#ifndef caseInjector_H
#define caseInjector_H

#include "fvMesh.H"

namespace Foam
{

//- The case's endTime [s], even if this run is to stop at its next write
scalar endOfRun(const Time& time);

class caseInjector
{
    //- The rows of a look-up table give temperature, sizes and composition. Returns their number.
    label readTable(const dictionary& dict, const fvMesh& mesh, scalar& volumeFlow);

    //- The mass of one parcel, where the user fixes the number of droplets in it
    scalar
    parcelMass(const dictionary& dict, scalar massTotal, scalar volumeTotal, bool steady) const;

public:
    word name, patch;

    //- Of a nozzle. Other injectors have no direction.
    vector position = Zero, direction = Zero;

    //- When it works [s]
    scalar start = 0, end = 0;

    //- The mean while it works: in kg/s, or in kg per m3 of the gas through its patch
    scalar massFlow = 0, concentration = 0;

    //- Of the droplets
    scalar T, rho;

    //- A sample of droplets
    scalarField diameters, masses;

    //- The composition of the liquid, if it is not the cloud's
    scalarField Y;

    //- T and rho are the cloud's
    caseInjector(const entry& model, const fvMesh& mesh, bool steady, scalar T, scalar rho);
};

} // End namespace Foam

#endif

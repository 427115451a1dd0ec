// The time of ignition and the lift-off length, for the log.

#ifndef ignitionReport_H
#define ignitionReport_H

#include "IOdictionary.H"
#include "flameletTable.H"

namespace Foam
{

//- Where the fuel enters, and in which direction. Without such a place the direction is zero.
struct nozzle
{
    point position = Zero;
    vector direction = Zero;
};

class ignitionReport
{
    const volScalarField& T_;

    const nozzle nozzle_;

    //- The temperature above which the gas has ignited
    const scalar threshold_;

    //- Holds the time of ignition across a restart
    IOdictionary memory_;
    label watched_ = -1; // the last step

public:
    ignitionReport(const volScalarField& T, const nozzle& inlet, const flameletTable& table);

    //- At the start of each step
    void watch();

    //- `OH` is the cells' mass fraction, or null if the table has none
    void report(const scalar* OH) const;
};

} // End namespace Foam

#endif

// From the looked-up state to the species' sources and the heat release. docs/coupling.md derives
// them, for time steps and for steady iterations.

#ifndef flameletSources_H
#define flameletSources_H

#include "flameletSettings.H"
#include "flameletTable.H"
#include "flameletTransport.H"

namespace Foam
{

class flameletSources
{
    const flameletTable& table_;

    const flameletTransport& transport_;

    //- Whether the solver's temperature is made to follow the table
    const bool followTable_;

    //- For each variable of the table: the looked-up value, then the source [kg/m3/s].
    //  They are registered, so that function objects can write them.
    PtrList<volScalarField::Internal> source_;

    //- Heat release [W/m3]
    volScalarField Qdot_;

    //- In steady runs: how fast each source falls as its species rises [kg/m3/s], and what the
    //  core keeps between iterations
    List<scalarField> slope_, memory_;

    //- Steady runs write it, so that a restart knows that its fields are theirs
    IOdictionary steadyMark_;

    sf_steady_history history_;

    //- Any time scheme has  rho DY/Dt = inertia (Y - start) + convection.  Reaction has the same
    //  rate, except without real time steps. Both are in kg/m3/s.
    scalarField inertia_, rate_;

    //- The rate of reaction where no real time step sets it [kg/m3/s]
    tmp<scalarField> fastestRate() const;

    //- Both leave changes of mass fraction, and heat per mass
    void step(const volScalarField& T, const List<scalar*>& values);

    void iterate(const volScalarField& T, const List<scalar*>& values);

public:
    flameletSources(
        const flameletSettings& settings, const flameletTable& table,
        const flameletTransport& transport);

    //- Where the look-up is to put a variable other than T
    scalarField& target(const label variable)
    {
        return source_[variable];
    }

    //- Once a step, before all else
    void updateRate();

    const scalarField& rate() const
    {
        return rate_;
    }

    //- The state that reacts. Taking that of the time scheme keeps every species positive, whatever
    //  the scheme or the mesh's motion.
    tmp<scalarField> start(const volScalarField& field) const;

    //- After the look-up. `values` are the cells of the looked-up T, and then each target.
    void correct(const volScalarField& T, const List<scalar*>& values);

    tmp<fvScalarMatrix> R(const volScalarField& Y, bool active) const;

    const volScalarField& Qdot() const
    {
        return Qdot_;
    }
};

} // End namespace Foam

#endif

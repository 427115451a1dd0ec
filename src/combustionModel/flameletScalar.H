// A field of the model's own, which is written, read at a restart, and transported as the solver
// transports its species.

#ifndef flameletScalar_H
#define flameletScalar_H

#include "convectionScheme.H"
#include "flameletTransport.H"

namespace Foam
{

class flameletScalar : public volScalarField
{
public:
    //- The species share one limiter. It suits only a field that rises and falls with them.
    enum limiterType
    {
        speciesLimiter,
        ownLimiter
    };

private:
    const flameletTransport& species_;

    const limiterType limiter_;

    //- Without `bounded`
    tmp<fv::convectionScheme<scalar>> convectionScheme() const;

    //- d(rho field)/dt + div(phi field) - w div(mu/w grad(field)), where a null w is 1
    tmp<fvScalarMatrix> conservative(const volScalarField* w);

    //- The field times the source of mass, as the schemes find that
    tmp<fvScalarMatrix> dilution() const;

public:
    //- The field of the start time, or else one of zeros with the boundary types of oxygen
    flameletScalar(const word& name, const flameletTransport& species, limiterType limiter);

    //- Whether the start time holds the field
    bool stored() const;

    //- Sets a patch's value, or its inlet value if it is also an outlet
    void setInflow(label patchi, const scalarField& values);

    tmp<volVectorField> grad() const;

    //- rho D(field)/Dt - w div(mu/w grad(field)). Evaporated mass does not dilute the field.
    tmp<fvScalarMatrix> transport(const volScalarField& w);

    //- That of a species, which is conservative unless the case's scheme is `bounded`
    tmp<fvScalarMatrix> speciesTransport();

    const flameletTransport& species() const
    {
        return species_;
    }

    //- Relaxes and solves
    void solve(const tmp<fvScalarMatrix>& equation);
};

} // End namespace Foam

#endif

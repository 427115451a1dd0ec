// A field of the model's own, which is written, read at a restart, and transported as the solver
// transports its species. To add one:
//
//     flameletScalar c("name", transport, flameletScalar::ownLimiter);
//     c.solve(c.transport(weight) == sources);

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

    //- Relaxes and solves
    void solve(const tmp<fvScalarMatrix>& equation);
};

} // End namespace Foam

#endif

// Tells the core what enters and leaves the gas, and has it report at each write.

#ifndef flameletAudit_H
#define flameletAudit_H

#include "flameletSettings.H"
#include "flameletSpecies.H"
#include "versions.H"

#include <deque>
#include <vector>

namespace Foam
{

class flameletAudit : public versions::writeHook
{
    sf_model* model_;
    const flameletSettings& settings_;
    const fluidThermo& thermo_;
    const flameletTransport& transport_;
    const flameletSpecies& species_;

    //- The flows of the step that is not yet accounted for, the species of each, and its duration
    std::vector<sf_flow> flows_;
    std::deque<scalarField> rates_;
    scalar duration_ = 0;

    //- `rate` gives the flow of the species that is a variable of the table
    template<class Rate>
    void add(const char* kind, const char* name, scalar mass, scalar energy, const Rate& rate);

    //- The source of one field from fvOptions
    scalar fromOptions(const volScalarField& field) const;

    void written() override;

public:
    flameletAudit(
        sf_model* model, const flameletSettings& settings, const fluidThermo& thermo,
        const flameletTransport& transport, const flameletSpecies& species);

    //- Before the species are solved: notes the sources that they are about to get
    void open();

    //- Once they are: adds the patches and the radiation
    void close();
};

} // End namespace Foam

#endif

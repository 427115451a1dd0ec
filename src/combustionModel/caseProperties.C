#include "caseInference.H"
#include "liquidMixtureProperties.H"

namespace
{

using namespace Foam;

struct gasSource
{
    const basicSpecieMixture& gases;
    label index;
    scalar p;
};

void sampleGas(void* context, double T, double values[4])
{
    const gasSource& from = *static_cast<const gasSource*>(context);
    values[0] = from.gases.Ha(from.index, from.p, T);
    values[1] = from.gases.Cp(from.index, from.p, T);
    values[2] = from.gases.mu(from.index, from.p, T);
    values[3] = from.gases.kappa(from.index, from.p, T);
}

struct liquidSource
{
    const liquidProperties& liquid;
    scalar p;
};

void sampleLiquid(void* context, double T, double values[3])
{
    const liquidSource& from = *static_cast<const liquidSource*>(context);
    values[0] = from.liquid.pv(from.p, T);
    values[1] = from.liquid.rho(from.p, T);
    values[2] = from.liquid.hl(from.p, T);
}

} // End anonymous namespace

void Foam::defineCaseProperties(
    const basicThermo& thermo, const basicSpecieMixture& gases, const word& fuel,
    flameletSettings& settings)
{
    const scalar p = settings.number("p");

    forAll(gases.species(), i)
    {
        gasSource source{gases, i, p};
        settings.call(
            sf_settings_define_gas, settings.handle(), gases.species()[i].c_str(), gases.W(i),
            sampleGas, &source);
    }

    const dictionary liquids(thermo.subOrEmptyDict("liquids"));
    const bool several = settings.text("fuel").find(':') != std::string::npos;
    if (!several && !liquids.found(fuel))
    {
        return;
    }
    const liquidMixtureProperties mixture(liquids);
    forAll(mixture.components(), i)
    {
        const word& name = mixture.components()[i];
        const liquidProperties& liquid = mixture.properties()[i];
        liquidSource source{liquid, p};
        const scalar D = several || name == fuel ? liquid.D(101325, 300) : 0;
        if (several)
        {
            settings.call(
                sf_settings_define_liquid_of, settings.handle(), name.c_str(), liquid.Tt(),
                liquid.Tc(), D, sampleLiquid, &source);
        }
        else if (name == fuel)
        {
            settings.call(
                sf_settings_define_liquid, settings.handle(), liquid.Tt(), liquid.Tc(), D,
                sampleLiquid, &source);
        }
    }
}

#include "caseInference.H"
#include "liquidMixtureProperties.H"

namespace
{

// The core's sampler, for a context that is a function of T and the values.
template<class Sampler>
void sample(void* sampler, double T, double* values)
{
    (*static_cast<Sampler*>(sampler))(T, values);
}

} // End anonymous namespace

void Foam::defineCaseProperties(
    const basicThermo& thermo, const basicSpecieMixture& gases, const word& fuel,
    flameletSettings& settings)
{
    const scalar p = settings.number("p");

    forAll(gases.species(), i)
    {
        auto gas = [&](double T, double* values)
        {
            values[0] = gases.Ha(i, p, T);
            values[1] = gases.Cp(i, p, T);
            values[2] = gases.mu(i, p, T);
            values[3] = gases.kappa(i, p, T);
        };
        settings.call(
            sf_settings_define_gas, settings.handle(), gases.species()[i].c_str(), gases.W(i),
            sample<decltype(gas)>, &gas);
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
        auto own = [&](double T, double* values)
        {
            values[0] = liquid.pv(p, T);
            values[1] = liquid.rho(p, T);
            values[2] = liquid.hl(p, T);
        };
        const scalar D = several || name == fuel ? liquid.D(101325, 300) : 0;
        if (several)
        {
            settings.call(
                sf_settings_define_liquid_of, settings.handle(), name.c_str(), liquid.Tt(),
                liquid.Tc(), D, sample<decltype(own)>, &own);
        }
        else if (name == fuel)
        {
            settings.call(
                sf_settings_define_liquid, settings.handle(), liquid.Tt(), liquid.Tc(), D,
                sample<decltype(own)>, &own);
        }
    }
}

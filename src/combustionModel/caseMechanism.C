#include "caseInference.H"
#include "FixedList.H"
#include "IFstream.H"
#include "OSspecific.H"
#include "Tuple2.H"

#include <regex>

namespace
{

using namespace Foam;

// The file that an entry names, perhaps gzipped. A relative path starts at the folder.
fileName namedFile(
    const dictionary& thermoDict, const word& key, const fileName& folder,
    const flameletSettings& settings)
{
    if (!thermoDict.found(key))
    {
        settings.refuse(
            "mechanism", "thermophysicalProperties has no " + key +
                             ", so the case has no mechanism of its own. Name a Chemkin file");
    }
    fileName file(thermoDict.get<fileName>(key).expand());
    file = file.isAbsolute() ? file : folder / file;
    if (!isFile(file))
    {
        settings.refuse("mechanism", "the case's " + key + ", " + file + ", does not exist");
    }
    return isFile(file, false) ? file : fileName(file + ".gz");
}

// Passes the dictionaries of foamChemistryReader to the core's builder, whose units they share.
struct foamMechanism
{
    const flameletSettings& settings;
    sf_builder* builder;
    wordList species;

    template<class Function, class... Arguments>
    void call(Function function, Arguments... arguments) const
    {
        settings.call(function, builder, arguments...);
    }

    void addSpecies(const char* name, const dictionary& dict) const
    {
        const dictionary& janaf = dict.subDict("thermodynamics");
        if (!janaf.found("highCpCoeffs"))
        {
            settings.refuse("mechanism", "species " + word(name) + " has no janaf polynomials");
        }
        sf_builder_locate(builder, dict.name().c_str(), dict.startLineNumber());
        call(sf_builder_add_species, name, dict.subDict("specie").get<scalar>("molWeight"));
        for (const entry& atoms : dict.subOrEmptyDict("elements"))
        {
            call(sf_builder_add_atoms, name, atoms.keyword().c_str(), atoms.get<scalar>());
        }
        call(
            sf_builder_set_nasa7, name, janaf.get<scalar>("Tcommon"),
            janaf.get<FixedList<scalar, 7>>("lowCpCoeffs").cdata(),
            janaf.get<FixedList<scalar, 7>>("highCpCoeffs").cdata());
    }

    static scalarList numbers(const dictionary& dict, const wordList& keys)
    {
        scalarList values;
        for (const word& key : keys)
        {
            // To the core, a Tss of 0 means that Troe's last term is absent; to OpenFOAM it is 1.
            const scalar value = dict.get<scalar>(key);
            values.append(key == "Tss" && value == 0 ? SMALL : value);
        }
        return values;
    }

    void setRate(const sf_rate_kind kind, const dictionary& dict) const
    {
        call(sf_builder_set_rate, kind, numbers(dict, {"A", "beta", "Ta"}).cdata());
    }

    void setEfficiencies(const dictionary& dict) const
    {
        List<Tuple2<word, scalar>> listed;
        const bool alike = !dict.readIfPresent("coeffs", listed);
        for (label i = 0; i < (alike ? species.size() : listed.size()); ++i)
        {
            const word& name = alike ? species[i] : listed[i].first();
            const scalar value = alike ? dict.get<scalar>("defaultEfficiency") : listed[i].second();
            if (value != 1)
            {
                call(sf_builder_set_efficiency, name.c_str(), value);
            }
        }
    }

    void addReaction(const dictionary& dict) const
    {
        static const std::regex known(
            "(irreversible|reversible|nonEquilibriumReversible(?!.*FallOff))"
            "(?:(thirdBody)?Arrhenius|Arrhenius(Lindemann|Troe|SRI)FallOff)Reaction");
        const std::string type(dict.get<word>("type"));
        std::smatch is;
        if (!std::regex_match(type, is, known))
        {
            settings.refuse(
                "mechanism", "reaction " + dict.dictName() + " is of type " + type +
                                 "; allowed: Arrhenius, third-body and fall-off reactions");
        }
        sf_builder_locate(builder, dict.name().c_str(), dict.startLineNumber());
        const unsigned options = (is[1] != "reversible") * SF_REACTION_IRREVERSIBLE +
                                 is[2].matched * SF_REACTION_THREE_BODY +
                                 is[3].matched * SF_REACTION_FALLOFF;

        // As two reactions, each way keeps its own efficiencies.
        const bool twoRates = is[1] == "nonEquilibriumReversible";
        for (int back = 0; back <= twoRates; ++back)
        {
            const dictionary& rate = twoRates ? dict.subDict(back ? "reverse" : "forward") : dict;
            const string equation(dict.get<string>("reaction"));
            call(sf_builder_add_reaction, equation.c_str(), options + back * SF_REACTION_BACKWARD);
            call(sf_builder_mark_duplicate);
            setRate(SF_RATE_FORWARD, is[3].matched ? rate.subDict("kInf") : rate);
            if (is[2].matched || is[3].matched)
            {
                setEfficiencies(is[3].matched ? rate.subDict("thirdBodyEfficiencies") : rate);
            }
        }
        if (is[3].matched)
        {
            const wordList keys[] = {{}, {"alpha", "Tsss", "Ts", "Tss"}, {"a", "b", "c", "d", "e"}};
            const auto form = is[3] == "Troe" ? SF_TROE : is[3] == "SRI" ? SF_SRI : SF_LINDEMANN;
            const scalarList F(numbers(dict.subOrEmptyDict("F"), keys[form]));
            setRate(SF_RATE_LOW, dict.subDict("k0"));
            call(sf_builder_set_falloff, form, F.size(), F.cdata());
        }
    }
};

} // End anonymous namespace

void Foam::defineCaseMechanism(const dictionary& thermoDict, flameletSettings& settings)
{
    // The default, and the folders of relative paths, are those of OpenFOAM's own readers.
    word reader("chemkinReader");
    thermoDict.readIfPresent("chemistryReader", reader);
    if (reader == "chemkinReader")
    {
        const fileName folder(thermoDict.name().path().toAbsolute());
        settings.set("mechanism", namedFile(thermoDict, "CHEMKINFile", folder, settings));
        if (thermoDict.found("CHEMKINThermoFile"))
        {
            settings.set("thermo", namedFile(thermoDict, "CHEMKINThermoFile", folder, settings));
        }
        return;
    }
    if (reader != "foamChemistryReader")
    {
        settings.refuse(
            "mechanism", "the case's chemistryReader is " + reader +
                             "; allowed: chemkinReader, foamChemistryReader");
    }

    const auto read = [&](const word& key)
    {
        // The stream adds .gz by itself, and unpacks only then.
        const fileName file(namedFile(thermoDict, key, cwd(), settings));
        return dictionary(IFstream(file.hasExt("gz") ? file.lessExt() : file)());
    };
    const dictionary chemistry(read("foamChemistryFile")), thermo(read("foamChemistryThermoFile"));
    foamMechanism mechanism{settings, nullptr, chemistry.get<wordList>("species")};
    settings.call(sf_builder_create, &mechanism.builder);
    std::unique_ptr<sf_builder, void (*)(sf_builder*)> owner(mechanism.builder, sf_builder_destroy);
    for (const word& name : mechanism.species)
    {
        mechanism.addSpecies(name.c_str(), thermo.subDict(name));
    }
    for (const entry& reaction : chemistry.subDict("reactions"))
    {
        mechanism.addReaction(reaction.dict());
    }
    settings.call(sf_settings_take_mechanism, settings.handle(), owner.get());
    (void)owner.release();
}

#include "caseMechanism.H"
#include "chemkinText.H"
#include "IFstream.H"
#include "OSspecific.H"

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
    fileName file(thermoDict.get<fileName>(key));
    file.expand();
    if (!file.isAbsolute())
    {
        file = folder / file;
    }
    if (!isFile(file))
    {
        settings.refuse("mechanism", "the case's " + key + ", " + file + ", does not exist");
    }
    return isFile(file, false) ? file : fileName(file + ".gz");
}

dictionary readFile(const fileName& file)
{
    // The stream adds .gz by itself, and unpacks only then.
    IFstream stream(file.hasExt("gz") ? file.lessExt() : file);
    return dictionary(stream);
}

} // End anonymous namespace

bool Foam::hasCaseMechanism(const dictionary& thermoDict)
{
    return thermoDict.found("CHEMKINFile") || thermoDict.found("foamChemistryFile");
}

void Foam::defineCaseMechanism(const dictionary& thermoDict, flameletSettings& settings)
{
    // The default, and the folders of relative paths, are those of OpenFOAM's own readers.
    word reader("chemkinReader");
    thermoDict.readIfPresent("chemistryReader", reader);

    if (reader == "chemkinReader")
    {
        fileName folder(thermoDict.name().path());
        folder.toAbsolute();
        settings.set("mechanism", namedFile(thermoDict, "CHEMKINFile", folder, settings));
        if (thermoDict.found("CHEMKINThermoFile"))
        {
            settings.set("thermo", namedFile(thermoDict, "CHEMKINThermoFile", folder, settings));
        }
    }
    else if (reader == "foamChemistryReader")
    {
        const std::string text(chemkinText(
            readFile(namedFile(thermoDict, "foamChemistryFile", cwd(), settings)),
            readFile(namedFile(thermoDict, "foamChemistryThermoFile", cwd(), settings)), settings));
        sf_error error;
        settings.check(
            sf_settings_define_mechanism(settings.handle(), text.c_str(), &error), error);
    }
    else
    {
        settings.refuse(
            "mechanism", "the case's chemistryReader is " + reader +
                             "; allowed: chemkinReader, foamChemistryReader");
    }
}

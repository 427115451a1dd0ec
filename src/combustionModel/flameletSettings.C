#include "flameletSettings.H"

#include "OSspecific.H"
#include "StringStream.H"

#include <csignal>
#include <unistd.h>

namespace
{

using namespace Foam;

std::string valueText(const entry& item)
{
    OStringStream text;
    text.precision(15);
    const char* separator = "";
    for (const token& part : item.stream())
    {
        text << separator;
        if (part.isString())
        {
            text << string(part.stringToken()).expand().c_str();
        }
        else
        {
            text << part;
        }
        separator = " ";
    }
    return text.str();
}

std::string listed(const wordList& names)
{
    OStringStream text;
    text << flatOutput(names);
    return text.str().substr(text.str().find('('));
}

// MPI_Abort can hang when several ranks call it at once, so they leave as from a finished run, and
// only then set their status. A rank that fails alone gives up waiting for the others.
void exitTogether(const std::string& message)
{
    static std::string unsaid;
    Info << flush;
    unsaid = Pstream::master() ? "" : message;
    std::cerr << (Pstream::master() ? message : "") << std::flush;
    std::signal(
        SIGALRM,
        [](int) { std::_Exit(::write(STDERR_FILENO, unsaid.data(), unsaid.size()) < 0 ? 2 : 1); });
    alarm(60);
    std::atexit([] { std::_Exit(1); });
    UPstream::exit(0);
}

} // End anonymous namespace

std::string Foam::entryText(const entry& item)
{
    if (!item.isDict())
    {
        return valueText(item);
    }
    std::string text;
    for (const entry& part : item.dict())
    {
        text += text.empty() ? "" : ",";
        text += part.keyword() + ':' + (part.isDict() ? "{}" : valueText(part));
    }
    return text;
}

Foam::flameletSettings::flameletSettings(const dictionary& coeffs)
    : coeffs_(coeffs), settings_(nullptr, sf_settings_destroy)
{
    sf_settings* created = nullptr;
    call(sf_settings_create, &created);
    settings_.reset(created);

    for (const entry& item : coeffs_)
    {
        call(
            sf_settings_set_entry, handle(), getEnv("FOAM_CASE").c_str(), item.keyword().c_str(),
            entryText(item).c_str());
    }
}

std::string Foam::flameletSettings::text(const char* name) const
{
    const char* value = sf_settings_value(handle(), name);
    return value ? value : "";
}

Foam::fileName Foam::flameletSettings::namedTable() const
{
    const entry* item = coeffs_.findEntry("table", keyType::LITERAL);
    return item ? fileName(entryText(*item), false) : fileName();
}

void Foam::flameletSettings::print(const wordList& carrierPatches) const
{
    Info << "sprayFlamelet: these settings are in use. To change one, paste them into "
            "constant/combustionProperties."
         << nl << nl << "sprayFlameletCoeffs" << nl << '{' << nl;
    char line[8192];
    for (size_t i = 0; const char* name = sf_settings_entry(handle(), i, line, sizeof(line)); ++i)
    {
        Info << "    " << line << (coeffs_.found(name) ? "" : " // inferred") << nl;
    }
    if (fields().size())
    {
        Info << "    fields          " << listed(fields()).c_str() << ';' << nl;
    }
    if (coeffs_.isDict("ignition"))
    {
        Info << "    ignition" << incrIndent << coeffs_.subDict("ignition") << decrIndent;
    }
    if (namedTable().size())
    {
        Info << "    table           " << namedTable() << ';' << nl;
    }
    Info << "    carrierPatches  " << listed(carrierPatches).c_str() << ';'
         << (coeffs_.found("carrierPatches") ? "" : " // inferred") << nl << '}' << nl << endl;
}

void Foam::flameletSettings::refuse(const word& entryName, const std::string& message) const
{
    const entry* item = coeffs_.findEntry(entryName, keyType::LITERAL);

    FatalIOError(
        FUNCTION_NAME, __FILE__, __LINE__, coeffs_.name(),
        item ? item->startLineNumber() : coeffs_.startLineNumber(),
        item ? item->endLineNumber() : coeffs_.endLineNumber())
        << "sprayFlameletCoeffs: " << message.c_str();
    if (Pstream::parRun())
    {
        OStringStream text;
        text << nl << FatalIOError << nl << nl;
        exitTogether(text.str());
    }
    FatalIOError.exit();
}

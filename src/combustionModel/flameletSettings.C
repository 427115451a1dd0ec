#include "flameletSettings.H"
#include "StringStream.H"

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

// An entry as the core reads it. A sub-dictionary becomes a list like O2:0.233,N2:0.767.
std::string entryText(const entry& item)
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

} // End anonymous namespace

Foam::flameletSettings::flameletSettings(const dictionary& coeffs)
    : coeffs_(coeffs), settings_(nullptr, sf_settings_destroy)
{
    sf_error error;
    sf_settings* created = nullptr;
    check(sf_settings_create(&created, &error), error);
    settings_.reset(created);

    for (const entry& item : coeffs_)
    {
        // Patches mean nothing to the core.
        if (item.keyword() != "carrierPatches")
        {
            set(item.keyword(), entryText(item));
        }
    }
}

std::string Foam::flameletSettings::text(const char* name) const
{
    return found(name) ? sf_settings_get(handle(), name) : "";
}

void Foam::flameletSettings::set(const std::string& name, const std::string& value)
{
    sf_error error;
    check(sf_settings_set(handle(), name.c_str(), value.c_str(), &error), error);
}

void Foam::flameletSettings::check(const sf_status status, const sf_error& error) const
{
    if (status != SF_OK)
    {
        refuse(word(error.setting, false), error.message);
    }
}

void Foam::flameletSettings::refuse(const word& entryName, const std::string& message) const
{
    const entry* item = coeffs_.findEntry(entryName, keyType::LITERAL);

    FatalIOError(
        FUNCTION_NAME, __FILE__, __LINE__, coeffs_.name(),
        item ? item->startLineNumber() : coeffs_.startLineNumber(),
        item ? item->endLineNumber() : coeffs_.endLineNumber())
        << "sprayFlameletCoeffs: " << message.c_str() << exit(FatalIOError);
}

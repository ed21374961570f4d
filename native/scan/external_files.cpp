#include "scan/external_files.h"

#include "scan/cursor.h"
#include "scan/declaration.h"
#include "scan/references.h"

namespace luxml::scan {

// With each line end as a line feed.
PaddedText ExternalFiles::checkedText(const ExternalFile& file) {
  Options options = options_;
  options.encoding = file.encoding;
  PaddedText typed(file.text);
  Window window(options);
  Reporter reporter(options, window);
  window.assign(typed);
  try {
    window.checkEnd();
  } catch (Error& error) {
    error.file = file.location;
    throw;
  }
  if (window.replacer) reporter.listReplacements(window.endOffset());
  for (Error& fault : reporter.faults) reporter_.faults.emplace_back(std::move(fault)).file = file.location;
  std::string text;
  appendWithLineFeeds(text, typed.view().substr(0, window.endOffset()));
  return PaddedText(text);
}

const Entity* ExternalFiles::open(const Entity& declared, bool allowsXml11) {
  if (!options_.resolveExternal || declared.unparsed) return nullptr;
  const auto [entry, isNew] = opened_.try_emplace(&declared);
  if (!isNew) return entry->second ? &*entry->second : nullptr;
  const std::optional<ExternalFile> file =
      options_.resolveExternal({declared.systemId, declared.publicId, declared.base, declared.isParameter});
  if (!file) return nullptr;

  const PaddedText whole = checkedText(*file);
  const std::string_view text = whole.view();
  const size_t end = startsWith(text, "<?xml") && isSpace(text.data()[5]) ? text.find("?>") : std::string_view::npos;
  const size_t bodyStart = end == std::string_view::npos ? 0 : end + 2;
  try {
    if (bodyStart > 0 && options_.strict) checkTextDeclaration(text.substr(5, end - 5), allowsXml11);
  } catch (Malformed& malformed) {
    Error error(ErrorCode::Syntax, std::move(malformed.message));
    error.at(text, malformed.at - text.data()).file = file->location;
    if (!options_.recover) throw Error(error);
    reporter_.faults.push_back(std::move(error));
  }

  Entity& entity = entry->second.emplace();
  entity.name = declared.name;
  entity.replacement.append(text.substr(bodyStart));
  entity.hasMarkup = entity.replacement.view().find('<') != std::string_view::npos;
  entity.base = file->location;
  LineCounter start;
  start.advance(text.substr(0, bodyStart));
  reporter_.addFile(file->location, entity.replacement.view(), start);
  return &entity;
}

}  // namespace luxml::scan

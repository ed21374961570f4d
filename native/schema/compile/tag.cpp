#include "schema/compile/tag.h"

#include "base/characters.h"

namespace luxml::schema {

const std::string* Tag::find(std::string_view attribute) const {
  for (const auto& [name, value] : attributes) {
    if (name == attribute) return &value;
  }
  return nullptr;
}

std::string_view Tag::get(std::string_view attribute, std::string_view otherwise) const {
  const std::string* value = find(attribute);
  return value ? *value : otherwise;
}

const Tag* Tag::child(std::string_view kinds) const {
  const auto found =
      std::find_if(children.begin(), children.end(), [&](const Tag* tag) { return isAmong(tag->kind, kinds); });
  return found == children.end() ? nullptr : *found;
}

std::optional<std::string_view> Tag::uriOf(std::string_view prefix) const {
  for (const Tag* tag = this; tag; tag = tag->parent) {
    if (const auto found = tag->declarations.find(prefix); found != tag->declarations.end()) return found->second;
  }
  if (prefix == "xml") return kXmlNamespace;
  return prefix.empty() ? std::optional<std::string_view>("") : std::nullopt;
}

void Tag::fail(std::string message, ErrorCode code) const {
  Error error(code, std::move(message));
  error.file = file->location;
  throw std::move(error.at((file->host ? file->host : file)->text.view(), offset));
}

bool isAmong(std::string_view word, std::string_view words, char separator) {
  for (size_t at = words.find(word); at != std::string_view::npos && !word.empty(); at = words.find(word, at + 1)) {
    const size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == separator) && (end == words.size() || words[end] == separator)) {
      return word.find(separator) == std::string_view::npos;
    }
  }
  return false;
}

std::vector<std::string_view> wordsOf(std::string_view text, char separator) {
  std::vector<std::string_view> words;
  for (size_t start = 0; start < text.size(); start += words.back().size() + 1) {
    words.push_back(text.substr(start, text.find(separator, start) - start));
  }
  return words;
}

}  // namespace luxml::schema

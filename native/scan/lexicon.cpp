#include "scan/lexicon.h"

#include "base/characters.h"

namespace luxml::scan {

Lexicon::Lexicon(const Syntax& syntax, bool isCustom) : syntax(syntax), isCustom_(isCustom) {
  for (char32_t byte = 0; byte < classes_.size(); byte++) {
    if (byte > 0x7F || isNameCharacter(byte)) classes_[byte] = kName;
    if (byte > 0x7F || isNameStart(byte)) classes_[byte] |= kNameStart;
  }
  const auto set = [this](std::string_view bytes, uint8_t classes) {
    for (const char byte : bytes) classes_[static_cast<uint8_t>(byte)] = classes;
  };
  set(std::string{syntax.tagStart, syntax.tagEnd, syntax.tagClose, syntax.equals}, 0);
  set(syntax.whitespace, kSpace);
  set(syntax.quotes, kQuote);
  // The NUL after the text must stop every loop.
  classes_[0] = 0;
}

const Lexicon& Lexicon::standard() {
  static const Lexicon lexicon(Syntax(), false);
  return lexicon;
}

}  // namespace luxml::scan

#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace luxml::xpath3 {

// The tokens of a JSON text, by RFC 7159. Whatever else it meets is the error FOJS0001.
class JsonReader {
 public:
  // Gives what stands for a character that XML forbids, from its escape.
  using Fallback = std::function<std::string(const std::string& escape)>;

  // With `keepsEscapes`, a string has the backslash, controls and what XML forbids as escapes.
  JsonReader(std::string_view text, bool keepsEscapes, Fallback fallback);

  // The next character after white space; NUL at the end.
  char peek();
  bool accept(char wanted);
  void expect(char wanted);
  void expectEnd();
  // After "[" or "{", and after each member: whether there is another.
  bool hasMember(char closer, bool isFirst);
  std::string readString();
  // A number, true, false or null, as it is written.
  std::string_view readLiteral();

 private:
  [[noreturn]] void failExpecting(std::string_view expected) const;

  std::string_view text_;
  std::string_view rest_;
  bool keepsEscapes_;
  Fallback fallback_;
};

// Reads the escape that `text` starts with, and moves past it. A pair of surrogates is one character.
std::optional<char32_t> readJsonEscape(std::string_view& text);
// Such as \n or \u001F. Beyond the first plane it is two.
std::string jsonEscapeOf(char32_t character);
inline bool isControl(char32_t character) { return character < 0x20 || (character >= 0x7F && character <= 0x9F); }

}  // namespace luxml::xpath3

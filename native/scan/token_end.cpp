#include "scan/token_end.h"

#include <algorithm>

#include "base/characters.h"

namespace luxml::scan {

TokenEnd::TokenEnd(Shape shape, const Syntax& syntax) : shape_(shape), syntax_(&syntax) {
  const auto endsWith = [this](size_t openerSize, std::string terminator) {
    at_ = openerSize;
    terminator_ = std::move(terminator);
  };
  if (shape == Shape::EndTag) endsWith(2, {syntax.tagEnd});
  if (shape == Shape::Comment) endsWith(4, {'-', '-', syntax.tagEnd});
  if (shape == Shape::CData) endsWith(9, {']', ']', syntax.tagEnd});
  if (shape == Shape::Pi) endsWith(2, {'?', syntax.tagEnd});
}

bool TokenEnd::search(std::string_view token) {
  if (shape_ == Shape::Unknown) return true;
  if (found_) return false;
  found_ = shape_ == Shape::Tag ? searchTag(token) : shape_ == Shape::Doctype ? searchDoctype(token) : skipPast(token);
  return found_;
}

bool TokenEnd::skipPast(std::string_view token) {
  const size_t found = token.find(terminator_, at_);
  if (found != std::string_view::npos) {
    at_ = found + terminator_.size();
    return true;
  }
  // The terminator may be cut in two.
  at_ = std::max(at_ + terminator_.size(), token.size() + 1) - terminator_.size();
  return false;
}

bool TokenEnd::searchTag(std::string_view token) {
  while (at_ < token.size()) {
    if (!terminator_.empty()) {
      if (!skipPast(token)) return false;
      terminator_.clear();
      continue;
    }
    const char byte = token[at_++];
    if (byte == syntax_->tagEnd) return true;
    if (afterEquals_ && syntax_->quotes.find(byte) != std::string::npos) terminator_ = byte;
    if (syntax_->whitespace.find(byte) == std::string::npos) afterEquals_ = byte == syntax_->equals;
  }
  return false;
}

// `rest` starts with "<". False if too little of it has come to tell what it opens.
bool TokenEnd::enterDoctypeMarkup(std::string_view rest) {
  if (rest.size() < 4 && startsWith("<!--", rest)) return false;
  if (startsWith(rest, "<!--")) {
    terminator_ = "-->";
    at_ += 4;
  } else if (startsWith(rest, "<![")) {
    terminator_ = "]]>";
    at_ += 3;
  } else if (startsWith(rest, "<?")) {
    terminator_ = "?>";
    at_ += 2;
  } else {
    depth_ += rest[1] == '!' ? 1 : 0;
    at_++;
  }
  return true;
}

bool TokenEnd::searchDoctype(std::string_view token) {
  at_ = std::max<size_t>(at_, 1);
  while (at_ < token.size()) {
    if (!terminator_.empty()) {
      if (!skipPast(token)) return false;
      terminator_.clear();
      continue;
    }
    const char byte = token[at_];
    if (byte == '<') {
      if (!enterDoctypeMarkup(token.substr(at_))) return false;
      continue;
    }
    at_++;
    if (byte == '"' || byte == '\'') {
      terminator_ = byte;
    } else if (depth_ == 0) {
      if (byte == syntax_->tagEnd) return true;
    } else if (byte == '>') {
      depth_--;
    }
  }
  return false;
}

}  // namespace luxml::scan

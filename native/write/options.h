#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/memory.h"

// The options and the results of serialising.
namespace luxml::dom {

// The characters that an output encoding has.
struct Repertoire {
  bool has(char32_t character) const {
    return character < 0x10000 ? (plane[character / 8] >> (character % 8) & 1) != 0 : hasOtherPlanes;
  }

  std::string encoding;
  std::vector<uint8_t> plane;  // a bit for each of the first 65,536
  bool hasOtherPlanes = false;
};

struct WriteOptions {
  bool preserve = false;    // give the source back, if the document has kept it
  bool indentOnly = false;  // with `preserve`: give each line the indentation of its depth
  std::optional<std::string> indent;
  std::string margin;
  bool raw = false;
  bool pairsEmptyElements = false;
  bool compactsEmptyElements = false;
  bool attributePerLine = false;
  bool doctype = true;
  std::optional<bool> declaration;
  std::optional<std::string> newline;
  std::optional<std::string> declaredEncoding;  // what a written declaration must say
  std::optional<Repertoire> repertoire;         // if some characters have to become references
  std::map<char32_t, std::string> escapes;      // the references to write these characters as
  uint64_t limit = UINT64_MAX;                  // only about this many bytes are wanted
  std::vector<std::string> attributeOrder;      // every attribute name, if they are to be sorted
  std::vector<size_t> watchedOffsets;           // of characters in the source, ascending
};

// UTF-8, whatever it is later encoded in.
struct Output {
  Bytes text;
  // For each watched character that was copied: its offset in the text, and its index in watchedOffsets.
  std::vector<std::pair<size_t, size_t>> sightings;
};

}  // namespace luxml::dom

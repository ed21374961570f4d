#include "binding/options.h"

namespace luxml::binding {
namespace {

enum ParseFlag : uint32_t {
  kStrict = 1 << 0,
  kRecover = 1 << 1,
  kPreserve = 1 << 2,
  kPositions = 1 << 3,
  kAllSpace = 1 << 4,
  kNoComments = 1 << 5,
  kNoPis = 1 << 6,
  kRejectUnknown = 1 << 7,
  kKeepEntities = 1 << 8,
  kFragment = 1 << 9,
  kNoNamespaces = 1 << 10,
  kNamespaces11 = 1 << 11,
  kRejectDoctype = 1 << 12,
  kRejectSubset = 1 << 13,
  kFromString = 1 << 14,
  kReplaceInvalid = 1 << 15,
  kOverrideEntities = 1 << 16,
  kResolve = 1 << 17,
  kChosenEncoding = 1 << 18,
};

scan::Syntax readSyntax(Value syntax) {
  const auto character = [&](const char* key) { return syntax[key].toString().at(0); };
  return {
      character("tagStart"),    character("tagEnd"),    character("tagClose"),       character("equals"),
      character("entityStart"), character("entityEnd"), syntax["quotes"].toString(), syntax["whitespace"].toString()};
}

dom::LoadOptions fromFlags(uint32_t flags) {
  const auto has = [flags](ParseFlag flag) { return (flags & flag) != 0; };
  dom::LoadOptions options;
  options.tree = {has(kAllSpace), !has(kNoComments), !has(kNoPis), has(kPreserve), has(kPositions)};
  scan::Options& scan = options.scan;
  scan.strict = has(kStrict);
  scan.recover = has(kRecover);
  scan.replacesInvalid = has(kReplaceInvalid);
  scan.overridesEntities = has(kOverrideEntities);
  scan.isEncodingChosen = has(kChosenEncoding);
  scan.placesDeclarations = has(kPositions);
  // Until a resolver takes its place.
  if (has(kResolve)) scan.resolveExternal = [](const scan::ExternalRequest&) { return std::nullopt; };
  scan.fragment = has(kFragment);
  scan.expandEntities = !has(kKeepEntities);
  scan.rejectUnknownEntities = has(kRejectUnknown);
  if (has(kNoNamespaces)) scan.namespaces = scan::NamespaceRules::None;
  if (has(kNamespaces11)) scan.namespaces = scan::NamespaceRules::V11;
  if (has(kRejectDoctype)) scan.doctype = scan::DoctypePolicy::Reject;
  if (has(kRejectSubset)) scan.doctype = scan::DoctypePolicy::RejectSubset;
  if (has(kFromString)) scan.encoding = scan::kFromString;
  return options;
}

template <typename Pieces>
PaddedText join(const Pieces& pieces, uint64_t size) {
  PaddedText text;
  char* out = text.reserve(size);
  for (const ByteArray& piece : pieces) piece.copyTo(std::exchange(out, out + piece.size()));
  text.resize(size);
  return text;
}

}  // namespace

dom::ReadSource readerOf(napi_env env, Value source, const scan::Options& options) {
  if (source.type() == napi_string) return [source] { return source.toText(); };
  if (!source.isArray()) {
    return [env, source, &options] {
      const ByteArray bytes(env, source);
      dom::checkInputSize(bytes.size(), options);
      return join(std::array{bytes}, bytes.size());
    };
  }
  if (source.length() == 2 && source.at(0).type() == napi_number) {
    return [descriptor = static_cast<int>(source.at(0).toUint32()), offset = source.at(1).toSize(), &options] {
      return dom::readFile(descriptor, offset, options);
    };
  }
  if (source.length() > 0 && source.at(0).type() == napi_string) return [source] { return source.joinToText(); };
  std::vector<ByteArray> pieces;
  uint64_t size = 0;
  for (uint32_t i = 0; i < source.length(); i++) size += pieces.emplace_back(env, source.at(i)).size();
  dom::checkInputSize(size, options);
  return [pieces = std::move(pieces), size] { return join(pieces, size); };
}

dom::LoadOptions readLoadOptions(Call& call, Value options) {
  call.topic = Topic::Parse;
  const bool isOnlyFlags = options.type() == napi_number;
  dom::LoadOptions read = fromFlags((isOnlyFlags ? options : options["flags"]).toUint32());
  read.parser = call.state->parser;
  if (isOnlyFlags) return read;
  if (const auto name = options.find("name")) call.file = name->toString();
  if (const auto encoding = options.find("encoding")) read.scan.encoding = encoding->toString();
  if (const auto limit = options.find("maxBytes")) read.scan.maxBytes = limit->toSize();
  if (const auto limit = options.find("maxDepth")) read.scan.maxDepth = limit->toSize();
  if (const auto limit = options.find("maxEntityBytes")) read.scan.maxEntityBytes = limit->toSize();
  if (const auto syntax = options.find("syntax")) read.scan.syntax = readSyntax(*syntax);
  return read;
}

dom::WriteOptions readWriteOptions(napi_env env, Value options) {
  dom::WriteOptions read;
  const auto flag = [&](const char* key, bool& target) {
    if (const auto value = options.find(key)) target = value->toBool();
  };
  const auto text = [&](const char* key, auto& target) {
    if (const auto value = options.find(key)) target = value->toString();
  };
  flag("preserve", read.preserve);
  flag("raw", read.raw);
  flag("pairsEmptyElements", read.pairsEmptyElements);
  flag("attributePerLine", read.attributePerLine);
  flag("compactsEmptyElements", read.compactsEmptyElements);
  flag("indentOnly", read.indentOnly);
  flag("doctype", read.doctype);
  text("indent", read.indent);
  text("margin", read.margin);
  text("newline", read.newline);
  text("declaredEncoding", read.declaredEncoding);
  if (const auto declaration = options.find("declaration")) read.declaration = declaration->toBool();
  if (const auto repertoire = options.find("repertoire")) {
    Block storage;
    const std::string_view plane = ByteArray(env, (*repertoire)["plane"]).view(storage);
    std::vector<uint8_t> bits(plane.begin(), plane.end());
    bits.resize(0x10000 / 8);
    read.repertoire = {(*repertoire)["encoding"].toString(), std::move(bits), (*repertoire)["hasOtherPlanes"].toBool()};
  }
  if (const auto limit = options.find("limit")) read.limit = limit->toSize();
  if (const auto escapes = options.find("escapes")) {
    for (uint32_t i = 0; i < escapes->length(); i++)
      read.escapes[escapes->at(i).at(0).toUint32()] = escapes->at(i).at(1).toString();
  }
  if (const auto names = options.find("attributeOrder")) {
    for (uint32_t i = 0; i < names->length(); i++) read.attributeOrder.push_back(names->at(i).toString());
  }
  if (const auto offsets = options.find("watchedOffsets")) {
    for (uint32_t i = 0; i < offsets->length(); i++) read.watchedOffsets.push_back(offsets->at(i).toSize());
  }
  return read;
}

}  // namespace luxml::binding

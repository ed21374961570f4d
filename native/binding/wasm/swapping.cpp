#include "binding/wasm/swapping.h"

#include "binding/wasm/pack_context.h"
#include "binding/wasm/pack_tree.h"

namespace luxml::binding {
namespace {

// The records of a stream, and small documents, come in long runs with one context. It crosses once for each run.
std::optional<Context> lastOut;
Context lastIn;

template <typename Write>
napi_value piecesOf(napi_env env, Write write) {
  std::vector<napi_value> pieces;
  Packer packer([&](std::string_view piece) { pieces.push_back(makeBytes(env, piece)); });
  write(packer);
  packer.flush();
  return makeArray(env, pieces, [](napi_value piece) { return piece; });
}

template <typename Read>
auto fromPieces(napi_env env, Value pieces, Read read) {
  uint64_t size = 0;
  for (uint32_t i = 0; i < pieces.length(); i++) size += ByteArray(env, pieces.at(i)).size();
  Bytes bytes;
  bytes.reserve(size);
  for (uint32_t i = 0; i < pieces.length(); i++) {
    const ByteArray piece(env, pieces.at(i));
    piece.copyTo(bytes.extend(piece.size()));
  }
  Unpacker unpacker(bytes.data());
  return read(unpacker);
}

// Gives [tree, context], without the context if it is the last one's, and frees the document.
napi_value swapOut(Call& call) {
  const dom::Document& document = call.document();
  const bool isKnown = lastOut && lastOut->dtd == document.dtd && lastOut->names.sharesEntriesWith(document.names);
  Context context{document.names, document.dtd};
  napi_value packed = makeArray(
      call.env,
      {piecesOf(call.env, [&](Packer& out) { packTree(document, out); }),
       isKnown ? makeUndefined(call.env) : piecesOf(call.env, [&](Packer& out) { packContext(context, out); })});
  lastOut = std::move(context);
  call.state->documents.release(call[0].toUint32());
  return packed;
}

// Takes the same, and gives the document's new number.
napi_value swapIn(Call& call) {
  Context context = call[1].isDefined() ? fromPieces(call.env, call[1], unpackContext) : lastIn;
  std::unique_ptr<dom::Document> document = fromPieces(call.env, call[0], unpackTree);
  document->names = context.names;
  document->dtd = context.dtd;
  const uint32_t id = call.state->documents.add(std::move(document), nullptr);
  lastIn = std::move(context);
  return makeUint32(call.env, id);
}

}  // namespace

Exports swappingExports() { return {{"swapOut", guarded<swapOut, 1>}, {"swapIn", guarded<swapIn, 2>}}; }

}  // namespace luxml::binding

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
  napi_value pieces = makeArray(env, {});
  uint32_t count = 0;
  const auto add = [&](std::string_view piece) {
    check(napi_set_element(env, pieces, count++, makeBytes(env, piece)));
  };
  Packer packer(std::ref(add));
  write(packer);
  packer.flush();
  return pieces;
}

// One piece is in this memory at a time, so a document needs no more room to come back than it needed to be parsed.
template <typename Read>
auto fromPieces(napi_env env, Value pieces, Read read) {
  uint32_t next = 0;
  Block longText;
  const auto nextPiece = [&] {
    const ByteArray piece(env, pieces.at(next++));
    longText = {};
    if (piece.size() > pieceBuffer.size()) return piece.view(longText);
    piece.copyTo(pieceBuffer.data());
    return std::string_view(pieceBuffer.data(), piece.size());
  };
  Unpacker unpacker(std::ref(nextPiece));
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

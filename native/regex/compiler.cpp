// Turns a pattern into instructions. Jumps are relative, so a piece of code can be copied to anywhere.
#include "regex/pattern_reader.h"
#include "regex/program.h"

namespace luxml::regex {
namespace {

using Kind = Instruction::Kind;
using Code = std::vector<Instruction>;

// Counted repeats are written out, so this bounds both the memory and the work for each character.
constexpr uint64_t kMostInstructions = 250000;
constexpr uint64_t kEndless = UINT64_MAX;

struct Quantifier {
  uint64_t fewest;
  uint64_t most;
};

void checkSize(uint64_t size) {
  if (size > kMostInstructions) throw BadPattern{"it is too large, with its counted repeats written out", true};
}

void append(Code& code, const Code& more) { code.insert(code.end(), more.begin(), more.end()); }

Code repeated(const Code& atom, Quantifier quantifier, bool isReluctant) {
  const auto [fewest, most] = quantifier;
  if (atom.empty()) return {};
  const auto size = static_cast<int32_t>(atom.size());
  const Kind enter = isReluctant ? Kind::ForkAway : Kind::Fork;
  checkSize(fewest * size + (most == kEndless ? 0 : (most - fewest) * (size + 1)));
  Code code;
  for (uint64_t count = 0; count < fewest; count++) append(code, atom);
  if (most == kEndless) {
    if (fewest == 0) {
      code.push_back({enter, size + 2});
      append(code, atom);
    }
    code.push_back({isReluctant ? Kind::Fork : Kind::ForkAway, -size});
    return code;
  }
  for (auto left = static_cast<int32_t>(most - fewest); left > 0; left--) {
    code.push_back({enter, left * (size + 1)});
    append(code, atom);
  }
  return code;
}

class Compiler {
 public:
  Compiler(std::string_view pattern, Syntax syntax) : in_(pattern, syntax) { program_.syntax = syntax; }

  Program compile() {
    const Syntax syntax = program_.syntax;
    Code& code = program_.code;
    while (syntax.isLiteral && in_.peek() != PatternReader::kEnd) {
      code.push_back({Kind::Character, in_.readSet(program_.sets)});
      checkSize(code.size());
    }
    if (!syntax.isLiteral) code = readChoice(0);
    if (in_.peek() == ')') in_.fail("\")\"", ", which closes nothing; write a backslash before it to match it");
    if (syntax.isSchema) code.push_back({Kind::AtEnd, 0});
    code.push_back({Kind::Accept, 0});
    return std::move(program_);
  }

 private:
  // regExp ::= branch ('|' branch)*
  Code readChoice(size_t depth) {
    PatternReader::checkNesting(depth);
    Code code;
    std::vector<size_t> exits;
    for (;;) {
      const Code branch = readBranch(depth);
      const bool isLast = !in_.accept('|');
      if (!isLast) code.push_back({Kind::Fork, static_cast<int32_t>(branch.size() + 2)});
      append(code, branch);
      checkSize(code.size());
      if (isLast) break;
      exits.push_back(code.size());
      code.push_back({Kind::Jump, 0});
    }
    for (const size_t exit : exits) code[exit].operand = static_cast<int32_t>(code.size() - exit);
    return code;
  }

  // branch ::= (atom quantifier?)*
  Code readBranch(size_t depth) {
    Code code;
    while (in_.peek() != '|' && in_.peek() != ')' && in_.peek() != PatternReader::kEnd) {
      Code piece = readAtom(depth);
      if (const auto quantifier = readQuantifier()) {
        piece = repeated(piece, *quantifier, !program_.syntax.isSchema && in_.accept('?'));
      }
      append(code, piece);
      checkSize(code.size());
      // What is built and then repeated no times takes time too.
      work_ += piece.size();
      checkSize(work_ / kMostNesting);
    }
    return code;
  }

  // atom ::= Char | charClass | '(' regExp ')'; and in XPath '^' | '$' | '(?:' regExp ')'
  Code readAtom(size_t depth) {
    const bool isSchema = program_.syntax.isSchema;
    if (!isSchema && in_.accept('^')) return {{Kind::AtStart, 0}};
    if (!isSchema && in_.accept('$')) return {{Kind::AtEnd, 0}};
    if (program_.syntax.allowsBackReferences && in_.peek() == '\\' && in_.peek(1) - '1' < 9) return readBackReference();
    if (!in_.accept('(')) return {{Kind::Character, in_.readSet(program_.sets)}};
    const bool isPlain = isSchema || in_.accept('?');
    if (isPlain && !isSchema && !in_.accept(':')) in_.failExpecting("\":\"; there are no look-arounds or named groups");
    const auto slot = static_cast<int32_t>(isPlain ? 0 : 2 * ++program_.groupCount);
    const size_t around = openGroup_;
    if (!isPlain) program_.parents.push_back(std::exchange(openGroup_, program_.groupCount));
    Code code = readChoice(depth + 1);
    openGroup_ = around;
    if (!in_.accept(')')) in_.failExpecting("\")\"");
    if (isPlain) return code;
    code.insert(code.begin(), {Kind::Mark, slot});
    code.push_back({Kind::Mark, slot + 1});
    return code;
  }

  // backReference ::= '\' [1-9][0-9]*, with as many digits as name a group that has been opened
  Code readBackReference() {
    in_.take();
    size_t group = in_.take() - '0';
    while (in_.peek() - '0' < 10 && group * 10 + (in_.peek() - '0') <= program_.groupCount)
      group = group * 10 + (in_.take() - '0');
    bool isClosed = group <= program_.groupCount;
    for (size_t open = openGroup_; open != 0; open = program_.parents[open - 1]) isClosed = isClosed && open != group;
    if (!isClosed) in_.fail("\\" + std::to_string(group), ", expected the number of a group that ends before it");
    program_.hasBackReferences = true;
    return {{Kind::BackReference, static_cast<int32_t>(group)}};
  }

  // quantifier ::= [?*+] | '{' QuantExact (',' QuantExact?)? '}'
  std::optional<Quantifier> readQuantifier() {
    if (in_.accept('?')) return Quantifier{0, 1};
    if (in_.accept('*')) return Quantifier{0, kEndless};
    if (in_.accept('+')) return Quantifier{1, kEndless};
    if (!in_.accept('{')) return std::nullopt;
    const uint64_t fewest = readCount();
    const uint64_t most = !in_.accept(',') ? fewest : in_.peek() == '}' ? kEndless : readCount();
    if (in_.peek() != '}') in_.failExpecting("\"}\"");
    if (most < fewest) in_.fail("a greatest count", " that is below the least");
    in_.take();
    return Quantifier{fewest, most};
  }

  uint64_t readCount() {
    const auto atDigit = [this] { return in_.peek() >= '0' && in_.peek() <= '9'; };
    if (!atDigit()) in_.failExpecting("a digit");
    uint64_t count = 0;
    while (atDigit()) count = std::min<uint64_t>(count * 10 + (in_.take() - '0'), UINT32_MAX);
    return count;
  }

  PatternReader in_;
  Program program_;
  size_t openGroup_ = 0;
  uint64_t work_ = 0;
};

}  // namespace

Program compile(std::string_view pattern, Syntax syntax) { return Compiler(pattern, syntax).compile(); }

}  // namespace luxml::regex

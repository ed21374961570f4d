#include <list>
#include <unordered_map>

#include "xpath/compile/query.h"
#include "xpath/xpath.h"

namespace luxml::xpath {
namespace {

constexpr size_t kMostQueries = 512;
// A compiled query can be a hundred times the size of its text.
constexpr size_t kMostSourceBytes = size_t{128} << 10;

}  // namespace

// An LRU cache of compiled queries, keyed by their text.
struct QueryCache::Entries {
  using List = std::list<std::shared_ptr<const Query>>;

  List recentFirst;
  std::unordered_map<std::string_view, List::iterator> bySource;
  size_t sourceBytes = 0;
};

QueryCache::QueryCache() : entries_(std::make_unique<Entries>()) {}
QueryCache::~QueryCache() = default;

std::shared_ptr<const Query> QueryCache::get(std::string_view source, const std::vector<std::string>& ownFunctions) {
  auto& [recentFirst, bySource, sourceBytes] = *entries_;
  if (const auto found = bySource.find(source); found != bySource.end()) {
    recentFirst.splice(recentFirst.begin(), recentFirst, found->second);
    if (recentFirst.front()->ownFunctions == ownFunctions) return recentFirst.front();
    bySource.erase(found);
    sourceBytes -= source.size();
    recentFirst.pop_front();
  }
  if (source.size() > kMostSourceBytes) return std::make_shared<const Query>(source, ownFunctions);

  // The entry joins the list last, by a splice that cannot fail.
  Entries::List added{std::make_shared<const Query>(source, ownFunctions)};
  bySource.emplace(added.front()->source, added.begin());
  recentFirst.splice(recentFirst.begin(), added);
  sourceBytes += source.size();
  while (recentFirst.size() > kMostQueries || sourceBytes > kMostSourceBytes) {
    sourceBytes -= recentFirst.back()->source.size();
    bySource.erase(recentFirst.back()->source);
    recentFirst.pop_back();
  }
  return recentFirst.front();
}

}  // namespace luxml::xpath

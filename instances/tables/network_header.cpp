#include "instances/tables/network_header.hpp"

#include "instances/text/lines.hpp"

namespace vlr {

NetworkHeader network_header_of(Document& document) {
  Lines first_data(document);
  skip_title(first_data);
  NetworkHeader header;
  for (const Comment& comment : document.comments()) {
    if (comment.line > first_data.number()) break;
    const TextFile text = {"", lower_case(comment.text.substr(1))};
    Lines words(text);
    words.next();
    if (comment.text[0] == '%' && words.size() == 2 &&
        (words[0] == "sym" || words[0] == "asym" || words[0] == "bip")) {
      header.is_a_graph = header.is_konect = true;
      header.is_bipartite = words[0] == "bip";
    } else if (header.is_konect && !header.edges && words.is_numeric()) {
      header.edges = parse_count(words[0]);
    } else if (words[0] == "nodes:" && words[2] == "edges:") {
      header.is_a_graph = true;
      header.edges = parse_count(words[3]);
    }
  }
  return header;
}

}  // namespace vlr

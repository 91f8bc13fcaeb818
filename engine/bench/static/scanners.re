// The workloads for re2c, as its users write them: a subject ends in NUL, so nothing checks a
// length, and each rule does its counting in place. The counts are those of workloads.cpp.

#include <cstddef>

namespace rexam::bench_static {

using Byte = const unsigned char;

/*!re2c
  re2c:define:YYCTYPE = "unsigned char";
  re2c:define:YYCURSOR = at;
  re2c:define:YYMARKER = marker;
  re2c:yyfill:enable = 0;

  end = [\x00];
  digit = [0-9];
  hex = [0-9a-fA-F];
  word = [A-Za-z0-9_];
  octet = "25" [0-5] | "2" [0-4] digit | "1" digit digit | [1-9]? digit;
  label = [a-z0-9-]+;
  name = [A-Za-z_] word*;
  amount = digit+ ("." digit+)?;
  quoted = ["] [^"\x00]* ["];
  sign = [<>=!] "="? | [-+*/(),;];
*/

std::size_t scan_date(Byte* at) {
  Byte* marker = at;
  /*!re2c
    digit{4} "-" ("0" [1-9] | "1" [0-2]) "-" ("0" [1-9] | [12] digit | "3" [01]) end { return 1; }
    * { return 0; }
  */
}

std::size_t scan_ipv4(Byte* at) {
  Byte* marker = at;
  /*!re2c
    (octet "."){3} octet end { return 1; }
    * { return 0; }
  */
}

std::size_t scan_uuid(Byte* at) {
  Byte* marker = at;
  /*!re2c
    hex{8} ("-" hex{4}){3} "-" hex{12} end { return 1; }
    * { return 0; }
  */
}

std::size_t scan_mail(Byte* at) {
  Byte* marker = at;
  /*!re2c
    (word | [.+-])+ "@" label ("." label)+ end { return 1; }
    * { return 0; }
  */
}

std::size_t scan_number(Byte* at) {
  Byte* marker = at;
  /*!re2c
    "-"? ("0" | [1-9] digit*) ("." digit+)? ([eE] [+-]? digit+)? end { return 1; }
    * { return 0; }
  */
}

std::size_t scan_url(Byte* at) {
  Byte *const start = at, *marker = at, *host, *after_host, *port, *path;
  /*!stags:re2c format = "Byte* @@ = nullptr;"; */
  /*!re2c
    "http" "s"? "://" @host [a-z0-9.-]+ @after_host (":" @port digit+)? @path "/" [^?#\x00]* end {
      return (at - 1 - start) + 2 * (host - 3 - start) + 3 * (after_host - host) +
             (port != nullptr ? 4 * (path - port) : 0) + 5 * (at - 1 - path);
    }
    * { return 0; }
  */
}

std::size_t scan_words(Byte* at) {
  for (std::size_t sum = 0;;) {
    Byte* const start = at;
    /*!re2c
      word+ { sum += at - start; continue; }
      end { return sum; }
      * { continue; }
    */
  }
}

std::size_t scan_tokens(Byte* at) {
  for (std::size_t sum = 0;;) {
    Byte *const start = at, *marker = at;
    /*!re2c
      name | amount | quoted | sign { sum += at - start; continue; }
      end { return sum; }
      * { continue; }
    */
  }
}

std::size_t scan_kinds(Byte* at) {
  for (std::size_t sum = 0;;) {
    Byte *const start = at, *marker = at;
    /*!re2c
      name { sum += 3 * (at - start); continue; }
      amount { sum += 4 * (at - start); continue; }
      quoted { sum += 5 * (at - start); continue; }
      sign { sum += 6 * (at - start); continue; }
      end { return sum; }
      * { continue; }
    */
  }
}

std::size_t scan_settings(Byte* at) {
  for (std::size_t sum = 0;;) {
    Byte *const start = at, *value;
    [[maybe_unused]] Byte* marker = at;
    /*!stags:re2c format = "[[maybe_unused]] Byte* @@ = nullptr;"; */
    /*!re2c
      word+ "=" @value [^;\x00]* {
        sum += (at - start) + 2 * (value - 1 - start) + 3 * (at - value);
        continue;
      }
      word+ { continue; }
      end { return sum; }
      * { continue; }
    */
  }
}

}  // namespace rexam::bench_static

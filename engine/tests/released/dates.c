// The C API:  cc dates.c $(pkg-config --cflags --libs rexam)
#include <rexam/rexam.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  const char* pattern = "([0-9]{4})-([0-9]{2})";
  const char* text = "from 2031-07 to 2032-01";
  rexam_regex* regex = NULL;
  rexam_matches* matches = NULL;
  rexam_error error;

  rexam_status status = rexam_compile(pattern, strlen(pattern), NULL, &regex, &error);
  if (status == REXAM_OK) {
    status = rexam_find_all(regex, text, strlen(text), &matches, &error);
  }
  rexam_span groups[2];
  while (status == REXAM_OK) {
    status = rexam_matches_next(matches, groups, 2, &error);
    if (status == REXAM_OK) {
      const int length = (int)(groups[1].end - groups[1].begin);
      printf("%.*s\n", length, text + groups[1].begin);  // prints: 2031, then: 2032
    }
  }
  if (status < 0) {
    fprintf(stderr, "%s\n", error.message);
  }
  rexam_matches_free(matches);
  rexam_regex_free(regex);
  return status < 0;
}

// Porting and Terraform's values from C:  cc porting.c $(pkg-config --cflags --libs rexam)
#include <rexam/rexam.h>
#include <stdio.h>
#include <string.h>

static rexam_status port(const rexam_options* from, const rexam_options* to, rexam_error* error) {
  const char* pattern = "id=(\\d+)";
  rexam_porter* porter = NULL;
  rexam_outcome* outcome = NULL;

  rexam_status status = rexam_porter_new(from, to, 0, 0, &porter, error);
  if (status == REXAM_OK) {
    status = rexam_port(porter, pattern, strlen(pattern), &outcome, error);
  }
  if (rexam_outcome_verdict(outcome) == REXAM_VERDICT_DIFFERS) {
    puts(rexam_outcome_text(outcome, REXAM_PART_TRAIT, 0, NULL));  // prints: classes.digit
    const char* translation = rexam_outcome_text(outcome, REXAM_PART_TRANSLATION, 0, NULL);
    puts(translation != NULL ? translation : "no translation");  // prints: id=([0-9]+)
  }
  rexam_outcome_free(outcome);
  rexam_porter_free(porter);
  return status;
}

static rexam_status extract(const rexam_options* terraform, rexam_error* error) {
  const char* pattern = "(?P<host>[a-z.]+)(?::(?P<port>\\d+))?";
  const char* text = "localhost";
  rexam_regex* regex = NULL;
  rexam_values* values = NULL;

  rexam_status status = rexam_compile(pattern, strlen(pattern), terraform, &regex, error);
  if (status == REXAM_OK) {
    status = rexam_extract(regex, text, strlen(text), 1, &values, error);
  }
  for (size_t item = 0; item < rexam_value_size(values, 0); ++item) {
    const char* key = rexam_value_key(values, 0, item);
    const char* value = rexam_value_text(values, 0, item, NULL);
    printf("%s: %s\n", key, value ? value : "null");  // prints: host: localhost, then: port: null
  }
  rexam_values_free(values);
  rexam_regex_free(regex);
  return status;
}

int main(void) {
  const char* mine = "format = 1\nbase = 'terraform'\ntraits.classes.digit = 'unicode'";
  rexam_options* from = rexam_options_new();
  rexam_options* to = rexam_options_new();
  rexam_error error;

  const int failed = rexam_options_set_dialect(from, "terraform", &error) < 0 ||
                     rexam_options_set_dialect_text(to, mine, strlen(mine), &error) < 0 ||
                     port(from, to, &error) < 0 || extract(from, &error) < 0;
  if (failed) {
    fprintf(stderr, "%s\n", error.message);
  }
  rexam_options_free(from);
  rexam_options_free(to);
  return failed;
}
